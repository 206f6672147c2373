import { parse } from 'csv-parse/sync';
import { say } from '../../../messages/message.js';
import type { ListedCandidate } from '../candidate-list.js';
import type { TextFormat } from '../format.js';
import { linesOf } from '../text/decode.js';

export const LEADING_TITLES = 'merged ballot,weight,';
/** A candidate with a name is titled `Orchard (id: A/1)`. */
export const ID_MARK = ' (id: ';
/** Such a title gets an apostrophe, so that a spreadsheet keeps it as text. One that has some gets one more. */
export const FORMULA = /^'*\s*[=+\-@＝＋－＠]/;

const LAYOUT_OPTIONS = [
  'column',
  'voterColumn',
  'weightColumn',
  'ignoreColumns',
  'candidateColumns',
  'approveMarks',
  'ignoreRows',
  'decimal',
] as const;
const ROW = /^b\d+,\d+(\.\d+)?,[01,]+$/;

/**
 * The matrix that Justify writes. Its layout is known, so nothing is inferred, and a candidate may have any name.
 * Once a row is edited out of that shape, or an option gives a column another use, the file is read as any other table.
 */
export const mergedMatrix: TextFormat = {
  name: 'matrix',
  kind: 'text',
  detect: (text, reading) =>
    text.startsWith(LEADING_TITLES) &&
    LAYOUT_OPTIONS.every((name) => reading.peek(name) === undefined) &&
    isAsWritten(text),
  read(text, box) {
    box.reading.assume(say('matrix-rows-merged'));
    const candidates = titlesOf(text).map(candidateOf);
    for (const candidate of candidates) box.candidates.add(candidate, 1);
    const ids = candidates.map(({ id }) => id);
    for (const [content, line] of linesOf(text)) {
      if (line === 1) continue;
      const [voter, weight, ...marks] = content.split(',');
      box.add({ approves: ids.filter((_, i) => marks[i] === '1'), voter, weight, line });
    }
  },
};

function isAsWritten(text: string): boolean {
  const { length } = titlesOf(text);
  if (length === 0) return false;
  for (const [content, line] of linesOf(text)) {
    if (line === 1) continue;
    const marks = ROW.test(content) ? content.split(',').slice(2) : [];
    if (marks.length !== length || marks.some((mark) => mark.length !== 1)) return false;
  }
  return true;
}

function titlesOf(text: string): string[] {
  const [[header]] = linesOf(text);
  try {
    return parse(header)[0].slice(2);
  } catch {
    return [];
  }
}

function candidateOf(cell: string): ListedCandidate {
  const title = cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  const at = title.endsWith(')') ? title.lastIndexOf(ID_MARK) : -1;
  return at < 0 ? { id: title } : { id: title.slice(at + ID_MARK.length, -1), name: title.slice(0, at) };
}
