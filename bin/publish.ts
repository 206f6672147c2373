import { isDeepStrictEqual } from 'node:util';
import type { Command } from 'commander';
import { say } from '../messages/message.js';
import { USUAL_RULES, type CompareAnswer } from '../openapi/compare.js';
import type { AnyJustifyAnswer, JustifyAnswer, JustifyRequest } from '../openapi/justify.js';
import { RecordRequest, type ElectionRecord } from '../openapi/record.js';
import { OPERATIONS } from '../operations/index.js';
import { unprocessable } from '../src/input-error.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import type { BallotFile } from './elections.js';
import { addFlags, given } from './flags.js';
import { ProgressLine } from './progress.js';
import { requestToCompare, type RequirementFlags } from './requirements.js';
import { words } from './style.js';

const { title, date } = RecordRequest.properties;
export const HEADING_FLAGS = { title, date };

/** A report need not wait long for rules that it only sets beside its own. */
const COMPARISON_MS = 15_000;

export interface PublishFlags extends RequirementFlags {
  title?: string;
  date?: string;
  timeLimitMs?: number;
}

export function takesHeading(command: Command, group?: string): Command {
  return addFlags(command, HEADING_FLAGS, group);
}

export function recordOf(file: BallotFile, request: object, flags: PublishFlags): ElectionRecord {
  return new ProgressLine().during(words('progress-proving'), () =>
    file.run(OPERATIONS.record, { ...request, ...given(flags, HEADING_FLAGS), proof: true }),
  ) as ElectionRecord;
}

export function recordText(record: ElectionRecord): string {
  return `${JSON.stringify(record)}\n`;
}

/** A record counts again, and a count that time cut short may end elsewhere. */
export function requireSameMembers(
  record: ElectionRecord,
  { committee }: AnyJustifyAnswer,
  refusal: 'command-record-differs' | 'command-report-differs' = 'command-record-differs',
): void {
  const [recorded, printed] = [record, committee].map(({ members }) => JSON.stringify(members?.toSorted()));
  if (recorded === printed && committee.status !== 'unknown') return;
  throw unprocessable('undecided', '/timeLimitMs', say(refusal));
}

/** The single HTML file to publish. */
export async function reportOf(
  file: Pick<BallotFile, 'run' | 'readingWarnings'>,
  request: JustifyRequest,
  answer: JustifyAnswer,
  record: ElectionRecord,
): Promise<string> {
  const rules = [...new Set(['av', request.committee?.rule ?? DEFAULT_RULE, ...USUAL_RULES])];
  const timeLimitMs = request.timeLimitMs ?? COMPARISON_MS;
  const comparison = answer.committee.members
    ? new ProgressLine().during(words('progress-comparing'), () =>
        file.run(OPERATIONS.compare, { ...requestToCompare(request), rules, timeLimitMs }),
      )
    : undefined;
  const { readingWarnings } = file;
  const withoutReading = <Answer extends Pick<JustifyAnswer, 'warnings'>>(whole: Answer): Answer => ({
    ...whole,
    warnings: whole.warnings.filter((warning) => !readingWarnings.some((other) => isDeepStrictEqual(warning, other))),
  });
  // Only a report needs Preact, so the command starts without it.
  const { reportHtml } = await import('../report/html.js');
  const { title, date } = record;
  return reportHtml(
    {
      title,
      date,
      request,
      answer: withoutReading(answer),
      comparison: comparison && withoutReading(comparison as CompareAnswer),
      readingWarnings,
    },
    record,
  );
}
