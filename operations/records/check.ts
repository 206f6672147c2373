import { ElectionRecord, RecordCheck, RecordCheckRequest } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import { checkRecord } from '../../src/certificates/check-record.js';
import { RECORD_VERSION } from '../../src/certificates/record.js';
import type { Deadline } from '../../src/deadline.js';
import { InputError, placed } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import type { Operation } from '../operation.js';

export const checkRecordOperation: Operation<typeof RecordCheckRequest, typeof RecordCheck> = {
  request: RecordCheckRequest,
  answer: RecordCheck,
  defaultTimeMs: 30_000,
  run: (request, { limits, deadline }) =>
    judgeRecord(
      Object.fromEntries(Object.entries(request).filter(([field]) => field !== 'timeLimitMs')),
      limits,
      deadline,
    ),
};

/** Takes any JSON. Damage is a verdict, and only a record past the limits throws, since it may well be true. */
export function judgeRecord(json: unknown, limits: Limits, deadline: Deadline): RecordCheck {
  const { version, request, digest } = (json ?? {}) as Record<string, unknown>;
  if (digest !== undefined && request === undefined) {
    return refusal('This is a certificate, which covers JR alone, and not a record. Check it beside its ballots.');
  }
  if (typeof version === 'number' && version !== RECORD_VERSION) {
    return refusal(`Version ${version} of the record format is unknown. A later Justify may know it.`);
  }
  let record: ElectionRecord | undefined;
  try {
    record = validate(ElectionRecord, json);
    // The order that stands in for a missing list is Justify's own, which another checker should not have to copy.
    if (!record.request.candidates) return refusal('The record is damaged. It does not list the candidates.');
    return checkRecord(record, limits, deadline);
  } catch (error) {
    if (!(error instanceof InputError) || error.kind === 'size') throw error;
    const { pointer = '' } = error.fault;
    const isInRequest = record !== undefined && !pointer.startsWith('/members');
    return refusal(
      `The record is damaged. ${placed({ ...error.fault, pointer: isInRequest ? `/request${pointer}` : pointer })}`,
    );
  }
}

export function refusal(reason: string): RecordCheck {
  return { valid: false, proved: false, checks: [{ verified: false, message: reason }], reason };
}
