import { isDeepStrictEqual } from 'node:util';
import type { Command } from 'commander';
import { say } from '../messages/message.js';
import { USUAL_RULES, type CompareAnswer } from '../openapi/compare.js';
import type { JustifyAnswer, JustifyRequest } from '../openapi/justify.js';
import { RecordRequest, type ElectionRecord } from '../openapi/record.js';
import { OPERATIONS } from '../operations/index.js';
import { reportOn, type RecordReport } from '../operations/records/report.js';
import { refuseBoards } from '../operations/records/unrecordable.js';
import { Deadline } from '../src/deadline.js';
import { unprocessable } from '../src/input-error.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { COMMAND_TIME_MS, commandLimits, type BallotFile } from './elections.js';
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

/** Before the count, and so before validation, which is left to refuse a request of the wrong shape. */
export function refuseUnrecordable(request: Partial<JustifyRequest>): void {
  const candidates = Array.isArray(request.candidates) ? request.candidates.map((entry) => entry ?? '') : [];
  const { k, budget } = request;
  refuseBoards({ k, budget, ballots: [], committee: request.committee ?? {}, candidates });
}

export function recordOf(file: BallotFile, request: object, flags: PublishFlags): ElectionRecord {
  return new ProgressLine().during(words('progress-proving'), () =>
    file.run(OPERATIONS.record, { ...request, ...given(flags, HEADING_FLAGS) }),
  ) as ElectionRecord;
}

export function recordText(record: ElectionRecord): string {
  return `${JSON.stringify(record)}\n`;
}

/** The organiser sees what readers will see, before publishing it. */
export function checkOf(record: ElectionRecord, { timeLimitMs = COMMAND_TIME_MS }: PublishFlags): RecordReport {
  return new ProgressLine().during(words('progress-checking'), () =>
    reportOn(JSON.parse(recordText(record)), commandLimits(), Deadline.after(timeLimitMs)),
  );
}

/** A record counts again, and a count that time cut short may end elsewhere. */
export function requireSameMembers(record: ElectionRecord, { committee }: JustifyAnswer): void {
  const [recorded, printed] = [record, committee].map(({ members }) => JSON.stringify(members?.toSorted()));
  if (recorded === printed && committee.status !== 'unknown') return;
  throw unprocessable('undecided', '/timeLimitMs', say('command-record-differs'));
}

/** The single HTML file to publish. */
export async function reportOf(
  file: BallotFile,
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
  const { reportHtml } = await import('../web/report/html.js');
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
