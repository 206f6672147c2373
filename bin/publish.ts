import type { Command } from 'commander';
import type { LanguageTag } from '../messages/languages.js';
import { say } from '../messages/message.js';

import type { AnyJustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import { RecordRequest, type AnyRecord } from '../openapi/record.js';
import { OPERATIONS } from '../operations/index.js';
import { reportHtml } from '../report/html.js';
import { comparisonRequestOf } from '../report/requests.js';
import { areSameMembers } from '../report/ties.js';
import { unprocessable } from '../src/input-error.js';
import type { BallotFile } from './elections.js';
import { addFlags, given } from './flags.js';
import { ProgressLine } from './progress.js';
import type { RequirementFlags } from './requirements.js';
import { words } from './style.js';

const { title, date, language } = RecordRequest.properties;
export const HEADING_FLAGS = { title, date };
export const LANGUAGE_FLAG = { language };

/** A report need not wait long for rules that it only sets beside its own. */
const COMPARISON_MS = 15_000;

export interface PublishFlags extends RequirementFlags {
  title?: string;
  date?: string;
  language?: LanguageTag;
  timeLimitMs?: number;
}

export function takesHeading(command: Command, group?: string): Command {
  return addFlags(command, HEADING_FLAGS, group);
}

export function recordOf(file: BallotFile, request: object, flags: PublishFlags): AnyRecord {
  return new ProgressLine().during(words('progress-proving'), () =>
    file.run(OPERATIONS.record, { ...request, ...given(flags, HEADING_FLAGS), proof: true }),
  );
}

export function recordText(record: AnyRecord): string {
  return `${JSON.stringify(record)}\n`;
}

/** A record counts again, and a count that time cut short may end elsewhere. */
export function requireSameMembers(
  record: AnyRecord,
  { committee }: AnyJustifyAnswer,
  refusal: 'command-record-differs' | 'command-report-differs' = 'command-record-differs',
): void {
  if (areSameMembers(record.members, committee.members) && committee.status !== 'unknown') return;
  throw unprocessable('undecided', '/timeLimitMs', say(refusal));
}

/** The single HTML file to publish. */
export function reportOf(
  file: Pick<BallotFile, 'run'>,
  request: AnyJustifyRequest,
  answer: AnyJustifyAnswer,
  record: AnyRecord,
  language?: LanguageTag,
): string {
  const toCompare = { ...comparisonRequestOf(request), timeLimitMs: request.timeLimitMs ?? COMPARISON_MS };
  const comparison = answer.committee.members
    ? new ProgressLine().during(words('progress-comparing'), () => file.run(OPERATIONS.compare, toCompare))
    : undefined;
  return reportHtml({ request, answer, comparison, language }, record);
}
