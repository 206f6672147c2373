import { inWords } from '../../messages/render.js';
import type { RecordReport } from '../../operations/records/report.js';
import { COMMAND_STYLE, sentencesOf, words } from '../style.js';
import { bullet, paragraph, section, spaced } from './layout.js';

const LEAD_WIDTH = 16;

/** The verdict comes last, where no text of the record's own can follow it. Nor can such text start a line. */
export function recordCheckLines(report: RecordReport): string[] {
  const { outcome, claim, check } = report;
  if (!claim) return verdictLines(report);
  const term = ([name, text]: string[]): string[] => paragraph(`${name}: ${text}`, '', '  ');
  const checks = check.checks.flatMap((one) => {
    const lead = `  ${words('command-verified', { verified: one.verified })}`.padEnd(LEAD_WIDTH);
    return paragraph(inWords(sentencesOf(one), COMMAND_STYLE), lead, ' '.repeat(LEAD_WIDTH));
  });
  const heading = [words('command-record-title', { title: claim.title })];
  if (claim.date !== undefined) heading.push(words('command-record-date', { date: claim.date }));
  return spaced(
    heading.flatMap((line) => paragraph(line, '', '  ')),
    section(
      `${words('record-winners', { outcome })}:`,
      (claim.winners ?? [words('record-no-winners')]).flatMap(bullet),
    ),
    claim.terms.flatMap((both) => term(both.map((said) => inWords(said, COMMAND_STYLE)))),
    section(`${words('checker-checks')}:`, checks),
    paragraph(words('record-caveat')),
    verdictLines(report),
  );
}

export function verdictLines({ verdict }: RecordReport): string[] {
  return paragraph(inWords(verdict, COMMAND_STYLE), '', '  ');
}
