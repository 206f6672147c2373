import { say } from '../../../messages/message.js';
import { digitsIn, plainDecimal } from '../../election/decimal.js';
import { pastLimit } from '../../limits.js';
import { ambiguous, unreadable, type Reading } from '../reading.js';

type DecimalMark = 'point' | 'comma';

const PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.(\d+))?(e[+-]?\d{1,3})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?(e[+-]?\d{1,3})?$/i,
};

/** The plain decimal that a text is when `mark` divides off its fraction, if it is one. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  const [, whole, fraction, exponent = ''] = PATTERNS[mark].exec(text.replace(/^\+/, '')) ?? [];
  if (!whole && !fraction) return undefined;
  return plainDecimal(`${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`);
}

export function isNumber(text: string): boolean {
  return (readNumber(text, 'point') ?? readNumber(text, 'comma')) !== undefined;
}

/** The part of a sheet that a column of numbers needs. */
interface NumberSource {
  readonly header: readonly string[];
  readonly pointIsDecimal: boolean;
  cells(column: number): readonly string[];
  lineOf(row: number): number;
}

/** Reads a column of numbers. The whole column decides whether 1,234 is a thousand or about one. */
export function numberColumn(
  sheet: NumberSource,
  column: number,
  reading: Reading,
  { signed = false } = {},
): (row: number) => string {
  const cells = sheet.cells(column);
  const magnitudes = cells.map((cell) => (signed ? cell.replace(/^[-−]/, '') : cell));
  const mark = reading.option('decimal') ?? decimalMark(magnitudes, sheet.pointIsDecimal, (row) => sheet.lineOf(row));
  const title = sheet.header[column];
  if (mark === 'comma') reading.assume(say('table-decimal-commas', { title }));
  return (row) => {
    const number = readNumber(magnitudes[row], mark);
    const cell = cells[row];
    if (number === undefined)
      throw unreadable(sheet.lineOf(row), say('table-not-a-number', { title, cell, signed, mark }));
    if (/e\+?\d/i.test(cell) && number.endsWith('0') && digitsIn(number) > 11)
      throw unreadable(sheet.lineOf(row), say('table-number-rounded', { title, cell }));
    if (digitsIn(number) > reading.limits.weightDigits)
      throw pastLimit(reading.limits, 'weightDigits', { line: sheet.lineOf(row) });
    return magnitudes[row] === cell ? number : `-${number}`;
  };
}

export function decimalMark(
  cells: readonly string[],
  pointIsDecimal: boolean,
  lineOf: (row: number) => number,
): DecimalMark {
  let doubtful: { row: number; withPoint: string; withComma: string } | undefined;
  for (const [row, cell] of cells.entries()) {
    const withPoint = readNumber(cell, 'point');
    const withComma = readNumber(cell, 'comma');
    if (withPoint === withComma) continue;
    if (withPoint === undefined) return 'comma';
    if (withComma === undefined) return 'point';
    if (!(pointIsDecimal && cell.includes('.'))) doubtful ??= { row, withPoint, withComma };
  }
  if (!doubtful) return 'point';
  const { row, ...readings } = doubtful;
  throw ambiguous(lineOf(row), say('table-decimal-unclear', { cell: cells[row], ...readings }));
}
