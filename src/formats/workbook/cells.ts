import { say } from '../../../messages/message.js';
import { worded } from '../../../messages/worded.js';
import { InputError } from '../../input-error.js';
import type { Limits } from '../../limits.js';
import type { Workbook } from './workbook.js';
import { notAWorkbook, unescaped, visitXml } from './xml.js';

/** A table has a slot for every cell up to the farthest one that is filled. */
const BYTES_PER_CELL = 8;
const DAY_MS = 86_400_000;

/** From 0. */
export interface CellPosition {
  row: number;
  column: number;
}

export interface WorksheetCells {
  /** Blank rows and cells are holes. */
  rows: (string[] | undefined)[];
  width: number;
  merges: [first: CellPosition, last: CellPosition][];
  /** The first formula whose value was never worked out. */
  uncalculated?: CellPosition;
}

/** The text of a sheet's cells. It stops once `mostRows` rows hold something. */
export function cellsOf(xml: Uint8Array, workbook: Workbook, limits: Limits, mostRows: number): WorksheetCells {
  const cells: WorksheetCells = { rows: [], width: 0, merges: [] };
  // A row or a cell without an address follows the one before it.
  let row = -1;
  let column = -1;
  let filledRows = 0;
  let cell: StoredCell | undefined;
  let isPhoneticGuide = false;
  // Some writers store 0 for every formula, and ask the spreadsheet to work them all out.
  let firstZero: CellPosition | undefined;
  let hasResults = false;

  const store = ({ formula, ...content }: StoredCell): void => {
    let text = textOf(content, workbook);
    if (formula !== undefined) {
      const isMissing = content.type === 'str' ? content.value === undefined : !content.value;
      const isZero = workbook.isUncalculated && content.value === '0';
      if (!isMissing && !isZero) hasResults = true;
      else if (sumsItsColumn(formula, { row, column })) text = '';
      else if (isMissing) cells.uncalculated ??= { row, column };
      else firstZero ??= { row, column };
    }
    if (!text) return;
    cells.width = Math.max(cells.width, column + 1);
    enforceCells(Math.max(cells.rows.length, row + 1) * cells.width, limits);
    if (!cells.rows[row]) filledRows++;
    const filled = (cells.rows[row] ??= []);
    if (filled[column] !== undefined) throw notAWorkbook(row + 1);
    filled[column] = text;
  };

  visitXml(xml, {
    open(tag, attribute) {
      if (tag === 'c') {
        const address = attribute('r');
        ({ row, column } = address ? positionOf(address) : { row: Math.max(0, row), column: column + 1 });
        cell = { type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0) };
        isPhoneticGuide = false;
      } else if (tag === 'row') {
        const number = attribute('r');
        row = number ? positionOf(`A${number}`).row : row + 1;
        column = -1;
      } else if (tag === 'rPh') isPhoneticGuide = true;
      else if (tag === 'mergeCell') {
        const [first, last = first] = (attribute('ref') ?? '').split(':').map(positionOf);
        cells.merges.push([first, last]);
      }
    },
    close(tag, text) {
      if (!cell) return tag === 'row' && filledRows >= mostRows;
      if (tag === 'v') cell.value = text;
      else if (tag === 't' && !isPhoneticGuide) cell.value = (cell.value ?? '') + text;
      else if (tag === 'f') cell.formula = text;
      else if (tag === 'c') {
        store(cell);
        cell = undefined;
      }
      return false;
    },
  });
  if (!hasResults) cells.uncalculated ??= firstZero;
  return cells;
}

export function enforceCells(count: number, limits: Limits): void {
  if (count * BYTES_PER_CELL <= limits.inflatedBytes) return;
  throw new InputError('size', 'limit-exceeded', worded(say('workbook-too-many-cells', { count })));
}

/** Such as B7. */
export function addressOf({ row, column }: CellPosition): string {
  const letters = (n: number): string =>
    n < 0 ? '' : letters(Math.floor(n / 26) - 1) + String.fromCharCode(65 + (n % 26));
  return `${letters(column)}${row + 1}`;
}

function positionOf(address: string): CellPosition {
  const [, letters, number] = /^([A-Z]{1,3})([1-9]\d{0,8})$/.exec(address) ?? [];
  if (!letters) throw notAWorkbook();
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
  return { row: Number(number) - 1, column: column - 1 };
}

/** A total below the ballots needs no value, since it is no vote. */
function sumsItsColumn(formula: string, position: CellPosition): boolean {
  const range = /^=?(?:SUM|COUNTA?|COUNTIF)\(([A-Z]+)\d+:\1\d+(?:,[^()]*)?\)$/.exec(formula.replaceAll('$', ''));
  return range !== null && addressOf(position) === `${range[1]}${position.row + 1}`;
}

interface StoredCell {
  type: string;
  style: number;
  value?: string;
  formula?: string;
}

/** An error such as #N/A stays text, since a blank would be a vote against. */
function textOf({ type, style, value }: StoredCell, { strings, isDate, epoch }: Workbook): string {
  if (!value) return type === 'e' ? '#VALUE!' : '';
  if (type === 'b') return { 0: 'false', 1: 'true' }[Number(value)] ?? value;
  if (type === 'd') return new Date(value).toJSON() ?? value;
  if (type === 's') {
    const text = strings[Number(value)] as string | undefined;
    if (text === undefined) throw notAWorkbook();
    return text;
  }
  if (type !== 'n') return unescaped(value);
  if (isDate[style]) return new Date(Math.round((Number(value) - epoch) * DAY_MS)).toJSON() ?? value;
  // Excel stores 0.1 as 0.10000000000000001. Whole numbers keep every digit.
  return /^-?\d+$/.test(value) ? value : String(Number(value));
}
