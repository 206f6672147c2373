import { range } from '../../arithmetic.js';
import { enforce } from '../../limits.js';
import { counted, quote, quoteAll } from '../../wording.js';
import { fold } from '../candidate-list.js';
import { unreadable, type Reading } from '../reading.js';
import { isBlank, type Grid } from '../text/delimited.js';
import { markOf } from './marks.js';
import { isKnownTitle, keyOf, PLAIN_TOTAL, TOTAL } from './titles.js';

export const ROWS_SAMPLED = 60;
const MOST_TITLE_ROWS = 20;
const SPARE_COLUMNS = 100;

/** The header: the first row that spans the table, or a later one with familiar titles. −1 if all are blank. */
export function findHeader(rows: readonly (readonly string[])[]): number {
  const filled = rows.slice(0, ROWS_SAMPLED).map((row) => row.filter((cell) => cell.trim()).length);
  const widest = Math.max(1, ...filled);
  const spanning = range(filled.length).filter((row) => filled[row] >= Math.min(widest, Math.max(2, widest * 0.6)));
  const [first = -1] = spanning;
  const isFamiliar = (row: number): boolean => isKnownTitle(rows[row].find((cell) => cell.trim()) ?? '');
  if (first < 0 || (filled[first] === widest && isFamiliar(first))) return first;
  const familiar = spanning.find((row) => row < MOST_TITLE_ROWS && filled[row] === widest && isFamiliar(row));
  // A voter may be called "user", so a familiar row only wins if nothing above it looks like a table.
  return familiar !== undefined &&
    spanning.filter((row) => row < familiar && filled[row] === widest).length <= (widest > 2 ? 0 : 1)
    ? familiar
    : first;
}

/** A table with a header, without its title, blank rows and totals. */
export class Sheet {
  readonly header: readonly string[];
  readonly headerLine: number;
  readonly rows: (readonly string[])[] = [];
  /** The columns that have a title or a cell. */
  readonly columns: readonly number[];
  /** The row of totals below the table, if there is one. */
  totals?: readonly string[];
  private readonly sourceRows: number[] = [];

  /** `pointIsDecimal` says that a point in a number cannot be a thousands mark. */
  constructor(
    private readonly grid: Grid,
    headerRow: number,
    reading: Reading,
    readonly pointIsDecimal: boolean,
  ) {
    if (headerRow < 0) throw unreadable(undefined, 'The file is empty. Send a ballot file, or a JSON request.');
    this.header = grid.rows[headerRow].map((title) => title.trim());
    this.headerLine = grid.lineOf(headerRow);
    for (let row = headerRow + 1; row < grid.rows.length; row++) {
      if (isBlank(grid.rows[row])) continue;
      this.rows.push(grid.rows[row]);
      this.sourceRows.push(row);
    }
    const blank = grid.rows.length - headerRow - 1 - this.rows.length;
    while (this.endsWithTotals()) this.totals = this.rows.pop();
    if (this.totals) reading.assume('The totals below the table are no ballot.');
    const used = new Set(range(this.header.length).filter((column) => this.header[column]));
    for (const row of this.rows)
      row.forEach((cell, column) => cell && !this.header[column] && cell.trim() && used.add(column));
    this.columns = [...used].sort((a, b) => a - b);
    enforce(reading.limits, 'candidates', this.columns.length - SPARE_COLUMNS, { line: this.headerLine });
    this.refuseUntitled();
    if (this.headerLine > 1) reading.assume(`The header is on line ${this.headerLine}. Anything above it is a title.`);
    if (blank > 0) reading.assume(`${counted(blank, 'blank row is', 'blank rows are')} no ballot.`);
  }

  /** Trimmed, and empty for a column that the row or the sheet lacks. */
  cell(row: number, column: number): string {
    return column < 0 ? '' : (this.rows[row][column]?.trim() ?? '');
  }

  cells(column: number): string[] {
    return this.rows.map((_, row) => this.cell(row, column));
  }

  lineOf(row: number): number {
    return this.grid.lineOf(this.sourceRows[row]);
  }

  /** The column with the first of these keys that occurs, or −1. */
  find(...keys: string[]): number {
    const present = this.header.map(keyOf);
    return present.indexOf(keys.find((key) => present.includes(key)) ?? '\0');
  }

  /** As `find`, for a column that the format must have. */
  require(title: string): number {
    const column = this.find(keyOf(title));
    if (column < 0)
      throw unreadable(this.headerLine, `The column "${title}" is missing. Add it, or set another "format".`);
    return column;
  }

  /** The column that an option names, by its title or its number. */
  named(option: string, title: string): number {
    const titled = this.columns.filter(
      (column) => fold(this.header[column] ?? '') === fold(title.normalize('NFC').trim()),
    );
    if (titled.length === 1) return titled[0];
    if (titled.length === 0 && this.columns.includes(Number(title) - 1)) return Number(title) - 1;
    const message = `"${option}" is ${quote(title)}, which names no single column. Use a column's number, or one of ${quoteAll(this.header)}.`;
    throw unreadable(this.headerLine, message);
  }

  /** Only the first column, which often holds the voters, may lack a title. */
  private refuseUntitled(): void {
    const untitled = this.columns.slice(1).find((column) => !this.header[column]);
    if (untitled === undefined) return;
    const row = this.cells(untitled).findIndex(Boolean);
    const message = `${quote(this.cell(row, untitled))} stands in column ${untitled + 1}, which has no title. Give it one, quote a cell that holds the delimiter, or set "delimiter".`;
    throw unreadable(this.lineOf(row), message);
  }

  private endsWithTotals(): boolean {
    const last = this.rows.length - 1;
    if (last < 1) return false;
    const cells = this.rows[last].map((cell) => cell.trim());
    const [label, ...rest] = cells.filter(Boolean);
    const isFigure = (cell: string): boolean => /^(=|[-\d\s.,'’%]+$)/.test(cell);
    // "Total Oil" may be a voter, so a longer label also needs a figure that is no mark.
    const isLabelled =
      PLAIN_TOTAL.test(label) || (TOTAL.test(label) && rest.some((cell) => markOf(cell) === undefined));
    // Only one row can sum up the others, and a second such row would be a ballot.
    return (
      (isLabelled && rest.every(isFigure) && (rest.length > 0 || !this.totals)) ||
      (!this.totals && this.sumsTheRows(cells))
    );
  }

  /** Whether a row without a label counts the marks above it, and so cannot be a ballot itself. */
  private sumsTheRows(cells: readonly string[]): boolean {
    const counts = range(cells.length).filter(
      (column) =>
        /^\d+$/.test(cells[column]) &&
        markOf(this.cell(0, column)) !== undefined &&
        !isKnownTitle(this.header[column] ?? ''),
    );
    const marksIn = (column: number): number => this.cells(column).slice(0, -1).filter(markOf).length;
    return (
      counts.some((column) => Number(cells[column]) > 1) &&
      counts.every((column) => Number(cells[column]) === marksIn(column))
    );
  }
}
