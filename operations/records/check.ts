import { say, type Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { messageOf } from '../../messages/worded.js';
import { ElectionRecord, RecordCheck, RecordCheckRequest, type AnyRecord } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import { checkRecord, type RecordFindings } from '../../src/proofs/check-record.js';
import { RECORD_VERSION } from '../../src/proofs/record.js';
import type { Deadline } from '../../src/deadline.js';
import { InputError, type Fault } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import type { Operation } from '../operation.js';
import { refuseBoards } from './unrecordable.js';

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
  if (digest !== undefined && request === undefined) return refusal(say('record-is-certificate'));
  if (typeof version === 'number' && version !== RECORD_VERSION) return refusal(say('record-version', { version }));
  let record: AnyRecord | undefined;
  try {
    record = validate(ElectionRecord, json);
    // The order that stands in for a missing list is Justify's own, which another checker should not have to copy.
    if (!record.request.candidates) return refusal(say('record-damaged'), say('record-no-candidates'));
    refuseBoards(record.request);
    return answerOf(checkRecord(record, limits, deadline));
  } catch (error) {
    if (!(error instanceof InputError) || error.kind === 'size') throw error;
    const { pointer = '' } = error.fault;
    const isInRequest = record !== undefined && !pointer.startsWith('/members');
    const fault = { ...error.fault, pointer: isInRequest ? `/request${pointer}` : pointer };
    return refusal(say('record-damaged'), damageAt(fault));
  }
}

export function damageAt({ pointer, ...fault }: Fault): Message {
  return pointer ? say('check-damage-at', { pointer, fault: messageOf(fault) }) : messageOf(fault);
}

export function refusal(...sentences: Message[]): RecordCheck {
  return answerOf({ valid: false, findings: [{ verified: false, sentences }] });
}

function answerOf({ valid, findings }: RecordFindings): RecordCheck {
  const checks = findings.map(({ verified, sentences }) => ({ verified, message: inWords(sentences), sentences }));
  const failure = valid ? checks.find(({ verified }) => !verified) : checks.at(-1);
  return { valid, proved: !failure, checks, reason: failure?.message, sentences: failure?.sentences };
}
