import { say, type Message } from '../../../messages/message.js';
import { inWords } from '../../../messages/render.js';
import { ascending, range } from '../../arithmetic.js';
import { appendTo, remembered } from '../../collections.js';
import { fold } from '../candidate-list.js';
import { unreadable, type Reading } from '../reading.js';
import { shown, type Role, type Table } from '../table.js';
import { enforceWidth, isBlank, type Grid } from '../text/delimited.js';
import { ColumnSample } from './contents.js';
import { headerDepth, headingsOf, ROWS_SAMPLED, type ColumnHeading } from './header.js';
import { endsWithTotals, repeatedHeaders } from './rows.js';
import { keyOf, TIMESTAMP } from './titles.js';

const ROWS_SHOWN = 5;

/** A row's first filled cell, by which `ignoreRows` names it. */
export function labelOfRow(row: readonly string[]): string {
  return row.find((cell) => cell.trim())?.trim() ?? '';
}

const explained = (why: Message): { why: string; sentences: Message[] } => ({ why: inWords(why), sentences: [why] });

/** A table with a header, without its title, blank rows and totals. */
export class Sheet {
  /** One title for each column, which may be empty. */
  readonly header: readonly string[];
  readonly headings: readonly ColumnHeading[];
  readonly headerLine: number;
  /** The number of cells in the header's longest row. */
  readonly headerWidth: number;
  /** Whether a title starts with a space, as it does when a name was cut at a comma. */
  readonly hasIndentedTitle: boolean;
  readonly rows: (readonly string[])[] = [];
  /** The columns that have a title or a cell. */
  readonly columns: readonly number[];
  /** What the caller is shown. The steps that give the columns their roles fill it in. */
  readonly table: Table;
  /** The row of totals below the table, if there is one. */
  totals?: readonly string[];
  private readonly sourceRows: number[] = [];
  private readonly samples = new Map<number, ColumnSample>();
  private readonly shownColumns = new Map<number, Table['columns'][number]>();
  private readonly byTitle = new Map<string, number[]>();
  private readonly byAlias = new Map<string, number[]>();
  private readonly keys: readonly string[];

  /** `headerRow` is the header's first row. `pointIsDecimal` says that a point in a number cannot be a thousands mark. */
  constructor(
    private readonly grid: Grid,
    headerRow: number,
    reading: Reading,
    readonly pointIsDecimal: boolean,
  ) {
    if (headerRow < 0) throw unreadable(undefined, say('table-empty'));
    this.headerLine = grid.lineOf(headerRow);
    const unwanted = new Set(reading.option('ignoreRows')?.map((label) => fold(label.trim())));
    let blank = 0;
    let skipped = 0;
    for (let row = headerRow; row < grid.rows.length; row++) {
      const cells = grid.rows[row];
      if (isBlank(cells)) blank++;
      else if (unwanted.size > 0 && row > headerRow && unwanted.has(fold(labelOfRow(cells)))) skipped++;
      else {
        this.rows.push(cells);
        this.sourceRows.push(row);
      }
    }
    enforceWidth(grid.rows[headerRow].filter((title) => title.trim()).length, reading.limits, this.headerLine);
    const stack = this.rows.splice(0, reading.option('headerRows') ?? headerDepth(this.rows.slice(0, ROWS_SAMPLED)));
    this.sourceRows.splice(0, stack.length);
    const repeated = repeatedHeaders(stack, this.rows);
    if (repeated.size > 0) {
      this.rows = this.rows.filter((_, row) => !repeated.has(row));
      this.sourceRows = this.sourceRows.filter((_, row) => !repeated.has(row));
      reading.assume(say('table-repeated-header', { count: repeated.size }));
    }
    const widest = this.rows.reduce((most, row) => Math.max(most, row.length), 0);
    const headings = stack.length > 0 ? headingsOf(stack) : range(widest).map((c) => ({ title: `Column ${c + 1}` }));
    this.headerWidth = headings.length;
    this.hasIndentedTitle = grid.rows[headerRow].some((title) => /^ \S/.test(title));
    this.headings = range(Math.max(widest, headings.length)).map((column) => headings[column] ?? { title: '' });
    this.header = this.headings.map(({ title }) => title);
    this.keys = this.header.map(keyOf);
    while (endsWithTotals(this.header, this.rows, this.totals !== undefined)) this.totals = this.rows.pop();
    const used = new Set(range(this.header.length).filter((column) => this.header[column]));
    if (used.size < this.header.length) {
      for (const row of this.rows)
        row.forEach((cell, column) => cell && !this.header[column] && cell.trim() && used.add(column));
    }
    this.columns = [...used].sort(ascending);
    enforceWidth(this.columns.length, reading.limits, this.headerLine);

    const reason = explained(say('column-may-hold-votes'));
    for (const column of this.columns) {
      const title = this.header[column];
      appendTo(this.byTitle, fold(title), column);
      const aliases = [this.labelOf(column), ...stack.map((row) => row[column]?.trim() ?? '')];
      for (const alias of new Set(aliases.map(fold))) appendTo(this.byAlias, alias, column);
      this.shownColumns.set(column, { number: column + 1, title, role: 'undecided', ...reason });
    }
    const show = (row: readonly string[]): string[] => this.columns.map((column) => shown(row[column]));
    this.table = reading.table = {
      headerLine: this.headerLine,
      header: stack.map(show),
      columns: [...this.shownColumns.values()],
      questions: [],
      marks: [],
      rows: this.rows.slice(0, ROWS_SHOWN).map(show),
      rowCount: this.rows.length,
    };
    if (this.totals) reading.assume(say('table-totals'));
    if (this.headerLine > 1) reading.assume(say('table-header-line', { line: this.headerLine }));
    if (stack.length > 1) reading.assume(say('table-header-rows', { count: stack.length }));
    if (blank > 0) reading.assume(say('table-blank-rows', { count: blank }));
    if (unwanted.size > 0) reading.assume(say('table-ignored-rows', { count: skipped }));
  }

  contents(column: number): ColumnSample {
    return remembered(
      this.samples,
      column,
      () => new ColumnSample(column < 0 ? [] : this.rows, column, this.labelsOf(column)),
    );
  }

  /** A column's title without its question. */
  labelOf(column: number): string {
    return this.headings[column]?.part?.label ?? this.header[column] ?? '';
  }

  /** What a cell may repeat as its mark. The brackets in "Kim [Red]" may be a part of the name. */
  labelsOf(column: number): string[] {
    return [this.labelOf(column), this.header[column] ?? ''];
  }

  /** What an option can call this column: its title, or else its number. */
  nameOf(column: number): string {
    const title = this.header[column];
    return title && this.byTitle.get(fold(title))?.length === 1 ? title : String(column + 1);
  }

  /** Whether the rows are responses, each with its time. */
  isForm(): boolean {
    return this.find(...TIMESTAMP) >= 0 || this.columns.slice(0, 5).some((c) => this.contents(c).kind === 'time');
  }

  /** Tells the caller what these columns are for. */
  show(columns: readonly number[], role: Role, why: Message): void {
    if (columns.length === 0) return;
    const reason = explained(why);
    for (const column of columns) Object.assign(this.shownColumns.get(column) ?? {}, { role }, reason);
  }

  showCandidate(column: number, candidate: string): void {
    Object.assign(this.shownColumns.get(column) ?? {}, { candidate });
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
    return this.keys.indexOf(keys.find((key) => this.keys.includes(key)) ?? '\0');
  }

  /** As `find`, for a column that the format must have. */
  require(title: string): number {
    const column = this.find(keyOf(title));
    if (column < 0) throw unreadable(this.headerLine, say('table-column-missing', { title }));
    return column;
  }

  /** The columns with this title, or else this number, or else this text in a row of the header. */
  matching(name: string | undefined): number[] {
    if (!name) return [];
    const folded = fold(name.trim());
    const numbered = this.shownColumns.has(Number(name) - 1) ? [Number(name) - 1] : undefined;
    return this.byTitle.get(folded) ?? numbered ?? this.byAlias.get(folded) ?? [];
  }

  /** The column that an option names. */
  named(option: string, title: string): number {
    const columns = this.matching(title);
    if (columns.length === 1) return columns[0];
    throw unreadable(this.headerLine, say('table-column-unknown', { option, title, titles: this.header }));
  }

  /** Only the first column, which often holds the voters, may lack a title. */
  refuseUntitled(columns = this.columns): void {
    const untitled = columns.find((column) => column !== this.columns[0] && !this.header[column]);
    if (untitled === undefined) return;
    const row = this.cells(untitled).findIndex(Boolean);
    const cell = this.cell(row, untitled);
    throw unreadable(this.lineOf(row), say('table-column-untitled', { cell, column: untitled + 1 }));
  }
}
