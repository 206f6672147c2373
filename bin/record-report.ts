import type { RecordReport } from '../operations/records/report.js';
import { CAVEAT, NO_WINNERS, WINNERS_HEADING } from '../operations/records/words.js';

/** The verdict comes last, where no text of the record's own can follow it. */
export function linesOf({ outcome, verdict, claim, check: { checks } }: RecordReport): string[] {
  const head = claim && [
    `Record: ${claim.title}`,
    ...(claim.date === undefined ? [] : [`Date: ${claim.date}`]),
    ...claim.terms.map(([name, text]) => `${name}: ${text}`),
    '',
    `${WINNERS_HEADING[outcome]}:`,
    ...(claim.winners ?? [NO_WINNERS]).map((winner) => `  ${winner}`),
    '',
    'Checks:',
    ...checks.map(({ verified, message }) => `  ${verified ? 'verified    ' : 'NOT VERIFIED'}  ${message}`),
    '',
    CAVEAT,
    '',
  ];
  return [...(head ?? []), verdict];
}
