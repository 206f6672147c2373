import type { RecordReport } from '../../operations/records/report.js';
import { CAVEAT, NO_WINNERS, WINNERS_HEADING } from '../../operations/records/words.js';
import { bullet, paragraph, section, spaced } from './layout.js';

/** The verdict comes last, where no text of the record's own can follow it. Nor can such text start a line. */
export function recordCheckLines(report: RecordReport): string[] {
  const { outcome, claim, check } = report;
  if (!claim) return verdictLines(report);
  const term = ([name, text]: string[]): string[] => paragraph(`${name}: ${text}`, '', '  ');
  const checks = check.checks.flatMap(({ verified, message }) =>
    paragraph(message, verified ? '  verified      ' : '  NOT VERIFIED  ', ' '.repeat(16)),
  );
  return spaced(
    [['Record', claim.title], ...(claim.date === undefined ? [] : [['Date', claim.date]])].flatMap(term),
    section(`${WINNERS_HEADING[outcome]}:`, (claim.winners ?? [NO_WINNERS]).flatMap(bullet)),
    claim.terms.flatMap(term),
    section('Checks:', checks),
    paragraph(CAVEAT),
    verdictLines(report),
  );
}

export function verdictLines({ verdict }: RecordReport): string[] {
  return paragraph(verdict, '', '  ');
}
