import { digitsIn, plainDecimal } from '../../election/decimal.js';
import { pastLimit } from '../../limits.js';
import { quote } from '../../wording.js';
import { ambiguous, unreadable, type Reading } from '../reading.js';

type Mark = 'point' | 'comma';

const PATTERNS: Record<Mark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.(\d+))?(e[+-]?\d{1,3})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?(e[+-]?\d{1,3})?$/i,
};

/** The plain decimal that a text is when `mark` divides off its fraction, if it is one. */
export function readNumber(text: string, mark: Mark): string | undefined {
  const [, whole, fraction, exponent = ''] = PATTERNS[mark].exec(text.replace(/^\+/, '')) ?? [];
  if (!whole && !fraction) return undefined;
  return plainDecimal(`${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`);
}

export function isNumber(text: string): boolean {
  return (readNumber(text, 'point') ?? readNumber(text, 'comma')) !== undefined;
}

/** The part of a sheet that a column of numbers needs. */
interface Columns {
  readonly header: readonly string[];
  readonly pointIsDecimal: boolean;
  cells(column: number): readonly string[];
  lineOf(row: number): number;
}

/** Reads a column of numbers. The whole column decides whether 1,234 is a thousand or about one. */
export function numberColumn(
  sheet: Columns,
  column: number,
  reading: Reading,
  { signed = false } = {},
): (row: number) => string {
  const cells = sheet.cells(column);
  const magnitudes = cells.map((cell) => (signed ? cell.replace(/^[-−]/, '') : cell));
  const mark = reading.option('decimal') ?? decimalMark(magnitudes, sheet.pointIsDecimal, (row) => sheet.lineOf(row));
  if (mark === 'comma') reading.assume(`The column ${quote(sheet.header[column])} has decimal commas.`);
  return (row) => {
    const number = readNumber(magnitudes[row], mark);
    const refuse = (cure: string): Error =>
      unreadable(sheet.lineOf(row), `${quote(sheet.header[column])} is ${quote(cells[row])}. ${cure}`);
    if (number === undefined)
      throw refuse(`Write a${signed ? '' : ' non-negative'} number with a decimal ${mark}, or set "decimal".`);
    if (/e\+?\d/i.test(cells[row]) && number.endsWith('0') && digitsIn(number) > 11) {
      throw refuse('A spreadsheet has rounded this number. Format the column as text, and enter all its digits.');
    }
    if (digitsIn(number) > reading.limits.weightDigits)
      throw pastLimit(reading.limits, 'weightDigits', { line: sheet.lineOf(row) });
    return magnitudes[row] === cells[row] ? number : `-${number}`;
  };
}

export function decimalMark(cells: readonly string[], pointIsDecimal: boolean, lineOf: (row: number) => number): Mark {
  let doubtful = -1;
  for (const [row, cell] of cells.entries()) {
    const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')];
    if (point === comma) continue;
    if (point === undefined || comma === undefined) return point === undefined ? 'comma' : 'point';
    if (doubtful < 0 && !(pointIsDecimal && cell.includes('.'))) doubtful = row;
  }
  if (doubtful < 0) return 'point';
  const cell = cells[doubtful];
  const message = `${quote(cell)} may be ${readNumber(cell, 'point')} or ${readNumber(cell, 'comma')}. Set "decimal" to "point" or "comma".`;
  throw ambiguous(lineOf(doubtful), message);
}
