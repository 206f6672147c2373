import { Type } from 'typebox';
import { say } from '../../messages/message.js';
import { Strict } from '../../openapi/common.js';
import { RecordRequest } from '../../openapi/record.js';
import { reportHtml } from '../../report/html.js';
import { comparisonRequestOf, withoutIdleSearch } from '../../report/requests.js';
import { areSameMembers } from '../../report/ties.js';
import { SHARE_OF_TIME } from '../../src/committees/time-plan.js';
import { unprocessable } from '../../src/input-error.js';
import { compareOperation } from '../compare/compare.js';
import { justifyOperation } from '../justify/justify.js';
import type { Context, Operation } from '../operation.js';
import { recordOperation } from './record.js';

const Report = Strict({ html: Type.String() });

/** The file to publish. Within one time limit it proves the winners, explains them, and compares other rules. */
export const reportOperation: Operation<typeof RecordRequest, typeof Report> = {
  request: RecordRequest,
  answer: Report,
  writers: { 'text/html': ({ html }) => html },
  defaultTimeMs: recordOperation.defaultTimeMs,
  run(given, context) {
    const within = (share: number): Context => ({
      ...context,
      deadline: context.deadline.share(share),
      onDraft: undefined,
    });
    const record = recordOperation.run({ ...given, proof: given.proof ?? true }, within(SHARE_OF_TIME.recordOfReport));
    const request = { ...withoutIdleSearch(given), proof: undefined, explain: true };
    const answer = justifyOperation.run(request, within(SHARE_OF_TIME.reasonsOfReport));
    const { members, status } = answer.committee;
    if (status === 'unknown' || !areSameMembers(members, record.members))
      throw unprocessable('undecided', '/timeLimitMs', say('report-undecided'));
    const comparison = members
      ? compareOperation.run(comparisonRequestOf(request), within(SHARE_OF_TIME.comparisonOfReport))
      : undefined;
    return { html: reportHtml({ request, answer, comparison, language: given.language }, record) };
  },
};
