import { checkRecord } from '../../checker/index.js';
import type { CheckFinding, CheckOptions } from '../../checker/verdict.js';
import { styleOfCheck, wordedCheck, type WordedCheck } from '../../messages/check/verdict.js';
import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { RecordCheck, RecordCheckRequest } from '../../openapi/record.js';
import type { Deadline } from '../../src/deadline.js';
import { pastLimit, type Limits } from '../../src/limits.js';
import type { Operation } from '../operation.js';

export const checkRecordOperation: Operation<typeof RecordCheckRequest, typeof RecordCheck> = {
  request: RecordCheckRequest,
  answer: RecordCheck,
  defaultTimeMs: 30_000,
  run(request, { limits, deadline }) {
    const record = Object.fromEntries(Object.entries(request).filter(([field]) => field !== 'timeLimitMs'));
    return answerOf(judgeRecord(record, limits, deadline));
  },
};

/** Takes any JSON. Damage is a verdict, and only a record past the limits throws, since it may well be true. */
export function judgeRecord(
  json: unknown,
  limits: Limits,
  deadline: Deadline,
  onProgress?: CheckOptions['onProgress'],
): WordedCheck {
  const verdict = checkRecord(json, { ...checkOptionsOf(limits, deadline), onProgress });
  for (const finding of verdict.findings) refusePastLimit(finding, limits);
  return wordedCheck(verdict, json);
}

/** A merged weight may have the whole part of one weight, the fraction of another, and the carries of them all. */
export function mergedWeightDigits({ weightDigits, ballots }: Limits): number {
  return 2 * weightDigits + String(ballots).length;
}

export function checkOptionsOf(limits: Limits, deadline: Deadline): CheckOptions {
  const { ballots, candidates } = limits;
  return { isLate: () => deadline.hasPassed(), limits: { ballots, candidates, digits: mergedWeightDigits(limits) } };
}

function refusePastLimit({ code, data }: CheckFinding, limits: Limits): void {
  if (code !== 'too-large' || data.what === 'numbers') return;
  throw pastLimit(limits, data.what === 'digits' ? 'weightDigits' : data.what);
}

export function answerOf(check: WordedCheck): RecordCheck {
  const { outcome, checks, reason, fingerprint, stated } = check;
  const style = styleOfCheck(check, API_STYLE);
  return {
    valid: outcome !== 'invalid',
    proved: outcome === 'proved',
    checks: checks.map(({ verified, sentences }) => ({ verified, message: inWords(sentences, style), sentences })),
    reason: reason && inWords(reason, style),
    sentences: reason,
    covers: inWords(say('record-covers')),
    fingerprint,
    stated,
  };
}
