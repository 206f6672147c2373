import { inWords } from '../../messages/render.js';
import type { RecordReport } from '../../operations/records/report.js';
import { COMMAND_STYLE, sentencesOf, words } from '../style.js';
import { bullet, paragraph, section, spaced } from './layout.js';

/** The verdict comes last, where no text of the record's own can follow it. Nor can such text start a line. */
export function recordCheckLines(report: RecordReport): string[] {
  const { outcome, claim, check } = report;
  if (!claim) return verdictLines(report);
  const term = ([name, text]: string[]): string[] => paragraph(`${name}: ${text}`, '', '  ');
  const checks = check.checks.flatMap((one) =>
    paragraph(
      inWords(sentencesOf(one), COMMAND_STYLE),
      one.verified ? '  verified      ' : '  NOT VERIFIED  ',
      ' '.repeat(16),
    ),
  );
  return spaced(
    [['Record', claim.title], ...(claim.date === undefined ? [] : [['Date', claim.date]])].flatMap(term),
    section(
      `${words('record-winners', { outcome })}:`,
      (claim.winners ?? [words('record-no-winners')]).flatMap(bullet),
    ),
    claim.terms.flatMap((both) => term(both.map((said) => inWords(said, COMMAND_STYLE)))),
    section('Checks:', checks),
    paragraph(words('record-caveat')),
    verdictLines(report),
  );
}

export function verdictLines({ verdict }: RecordReport): string[] {
  return paragraph(inWords(verdict, COMMAND_STYLE), '', '  ');
}
