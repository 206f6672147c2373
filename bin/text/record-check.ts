import type { Stated } from '../../checker/verdict.js';
import { candidateColumnsOf, settingsOf } from '../../messages/check/stated.js';
import { resultOf, styleOfCheck, type WordedCheck } from '../../messages/check/verdict.js';
import type { Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import type { Style } from '../../messages/style.js';
import { BUDGET_STYLE, words } from '../style.js';
import { bullet, paragraph, section, spaced, table } from './layout.js';

const LEAD_WIDTH = 16;

/** The verdict comes last, where no text of the record's own can follow it. Nor can such text start a line. */
export function recordCheckLines(check: WordedCheck): string[] {
  const { outcome, stated, fingerprint } = check;
  if (!stated) return verdictLines(check);
  const style = styleOfCheck(check, BUDGET_STYLE);
  const shown = (said: Message | Message[]): string => inWords(said, style);
  const isBudget = stated.budget !== undefined;
  const checks = check.checks.flatMap(({ verified, sentences }) => {
    const lead = `  ${words('command-verified', { verified })}`.padEnd(LEAD_WIDTH);
    return paragraph(shown(sentences), lead, ' '.repeat(LEAD_WIDTH));
  });
  const titles = [words('command-record-title', { title: stated.title })];
  if (stated.date !== undefined) titles.push(words('command-record-date', { date: stated.date }));
  const { heading, winners, none } = resultOf(stated, outcome);
  return spaced(
    titles.flatMap((line) => paragraph(line, '', '  ')),
    section(`${shown(heading)}:`, (winners.length > 0 ? winners : [shown(none)]).flatMap(bullet)),
    settingsOf(stated, fingerprint).flatMap(([name, text]) => paragraph(`${shown(name)}: ${shown(text)}`, '', '  ')),
    section(`${words('record-candidates', { isBudget })}:`, candidateLines(stated, style)),
    section(`${words('checker-checks')}:`, checks),
    paragraph(words('record-covers')),
    paragraph(words('record-caveat', { isBudget })),
    verdictLines(check),
  );
}

function candidateLines(stated: Stated, style: Style): string[] {
  // A terminal has no room for the currency in every row.
  const columns = candidateColumnsOf(stated, { ...style, money: style.figure });
  const header = columns.map(({ title }) => inWords(title, style));
  const rows = stated.candidates.map((_, row) => columns.map(({ cells }) => cells[row]));
  return table(header, rows, '  ');
}

export function verdictLines(check: WordedCheck): string[] {
  return paragraph(inWords(check.verdict, styleOfCheck(check, BUDGET_STYLE)), '', '  ');
}
