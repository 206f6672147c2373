// Finds a table's header, which may be several rows, and gives each column one heading.
import { say } from '../../../messages/message.js';
import { range } from '../../arithmetic.js';
import { appendTo } from '../../collections.js';
import { unreadable, type Reading } from '../reading.js';
import { cellAt, isBlank, type Grid } from '../text/delimited.js';
import { ColumnSample, kindOf } from './contents.js';
import { isKnownTitle } from './titles.js';

type TextRow = readonly string[];

export const ROWS_SAMPLED = 60;
export const MOST_HEADER_ROWS = 5;
const MOST_TITLE_ROWS = 20;
const IMPORT_ID = '{"ImportId"';
/** What SurveyMonkey writes in the place of a label. */
const NO_LABEL = /^(open-ended )?response$/i;

export interface ColumnHeading {
  title: string;
  /** The question or contest that the column may share with others, and the column's label within it. */
  part?: { question: string; label: string; code?: string };
  /** Whether the title might as well be a candidate's, as "Kim [Red]" is. */
  mayBeWholeName?: boolean;
  /** Whether the header sets the column apart from the questions. */
  isOutsideQuestions?: boolean;
  /** Qualtrics' name for the column, which is the same in every language. */
  importId?: string;
}

const filledIn = (row: TextRow): number[] => range(row.length).filter((column) => cellAt(row, column));
const repeats = (texts: TextRow): boolean => new Set(texts).size < texts.length;
const holdsImportIds = (row: TextRow = []): boolean => row.some((cell) => cell.startsWith(IMPORT_ID));

/** The header's first row: the one that the caller states, or else the one that `findHeader` finds. */
export function headerStart(grid: Grid, reading: Reading): number {
  const line = reading.option('headerLine');
  if (line === undefined)
    return reading.peek('headerRows') === 0 ? grid.rows.findIndex((row) => !isBlank(row)) : findHeader(grid.rows);
  const row = grid.rows.slice(0, ROWS_SAMPLED).findIndex((cells, row) => !isBlank(cells) && grid.lineOf(row) >= line);
  if (row >= 0) return row;
  throw unreadable(undefined, say('table-header-line-too-low', { line, most: ROWS_SAMPLED }));
}

/** The header's first row. −1 if all rows are blank. */
export function findHeader(rows: readonly TextRow[]): number {
  let top = firstSpanning(rows);
  const lowest = top;
  while (top > 0 && lowest - top < 2 && isUpperHeaderRow(rows[top - 1], rows[top], rows[top - 2])) top--;
  return top;
}

/** The first row that spans the table, or a later one with familiar titles. */
function firstSpanning(rows: readonly TextRow[]): number {
  const filled = rows.slice(0, ROWS_SAMPLED).map((row) => {
    const isMergedTitle = row.length > 1 && kindOf(cellAt(row, 0)) === 'text' && row.every((cell) => cell === row[0]);
    return isMergedTitle ? 1 : filledIn(row).length;
  });
  const widest = Math.max(1, ...filled);
  const spanning = range(filled.length).filter((row) => filled[row] >= Math.min(widest, Math.max(2, widest * 0.6)));
  const [first = -1] = spanning;
  const isFamiliar = (row: number): boolean => isKnownTitle(rows[row].find((cell) => cell.trim()) ?? '');
  if (first < 0 || (filled[first] === widest && isFamiliar(first))) return first;
  // Blank titles make a header narrower than its ballots, which show themselves by their first cells.
  const [lead, nextLead] = [first, first + 1].map((row) => kindOf(cellAt(rows[row] ?? [], 0)));
  if (first > 0 && filled[first - 1] > 1 && cellAt(rows[first - 1], 0) && lead !== 'blank' && !isFamiliar(first)) {
    const marks = rows[first].filter((cell) => kindOf(cell.trim()) === 'mark').length;
    const isValue =
      lead !== 'text' &&
      /[\d@]/.test(cellAt(rows[first], 0)) &&
      (lead === nextLead || nextLead === 'blank' || cellAt(rows[first], 0) === '1');
    if (isValue || marks > (isFamiliar(first - 1) ? 0 : 2)) return first - 1;
  }
  const familiar = spanning.find((row) => row < MOST_TITLE_ROWS && filled[row] === widest && isFamiliar(row));
  // A voter may be called "user", so a familiar row only wins if nothing above it looks like a table.
  return familiar !== undefined &&
    spanning.filter((row) => row < familiar && filled[row] === widest).length <= (widest > 2 ? 0 : 1)
    ? familiar
    : first;
}

/** Whether a row is part of the header below it, and no mere title. */
function isUpperHeaderRow(upper: TextRow, lower: TextRow, above: TextRow = []): boolean {
  const columns = filledIn(upper);
  if (columns.length === 0) return false;
  if (!cellAt(lower, 0))
    return cellAt(upper, filledIn(lower)[0]) !== '' && cellAt(upper, 0) !== cellAt(upper, filledIn(lower)[0]);
  if (cellAt(upper, 0) || columns.length < 2) return false;
  const below = columns.map((column) => cellAt(lower, column));
  return (
    repeats(below) ||
    below.includes('') ||
    repeats(columns.map((column) => cellAt(upper, column))) ||
    columns.every((column) => !cellAt(upper, column + 1) && cellAt(lower, column + 1)) ||
    filledIn(above).join() === columns.join()
  );
}

/** How many of these rows, none of them blank, are the header. */
export function headerDepth(rows: readonly TextRow[]): number {
  const codes = rows.slice(0, 3).findIndex(holdsImportIds);
  if (codes > 0) return codes + 1;
  for (let depth = Math.min(3, rows.length - 1); depth > 1; depth--) {
    const body = rows.slice(depth);
    if (range(depth - 1).every((row) => continuesHeader(rows[row], rows[row + 1], body))) return depth;
  }
  return 1;
}

/** Whether a row carries the header on. One cell that is like those below it makes it a ballot. */
function continuesHeader(upper: TextRow, row: TextRow, body: readonly TextRow[]): boolean {
  const columns = range(Math.max(upper.length, row.length));
  const kinds = new Map<number, string>();
  const isCornerBlank = !cellAt(row, 0) && !cellAt(upper, 0) && body.every((ballot) => cellAt(ballot, 0));
  let labels = 0;
  for (const column of filledIn(row)) {
    const cell = cellAt(row, column);
    const { kind, values } = new ColumnSample(body, column);
    const own = kindOf(cell);
    const isLabel =
      own !== 'mark' && !cellAt(upper, column) && values.size <= 1 && (values.has(cell) || kind === 'blank');
    if (isLabel || NO_LABEL.test(cell)) labels++;
    else if (isCornerBlank && own === 'mark' && /^\p{L}{2}/u.test(cell) && !values.has(cell)) continue;
    else if (kind === 'text' || kind === 'blank' || kind === 'token') continue;
    else if (
      own === kind ||
      own === 'mark' ||
      (own === 'number' && kind === 'mark' && !isCornerBlank) ||
      values.has(cell)
    )
      return false;
    else kinds.set(column, kind);
  }
  if (!cellAt(row, 0) && labels > 0 && body.every((ballot) => cellAt(ballot, 0))) return true;
  const titles = columns.slice(1).filter((column) => cellAt(row, column) || cellAt(upper, column));
  const isIncomplete = titles.some((column) => !cellAt(upper, column)) || repeats(titles.map((c) => cellAt(upper, c)));
  if (!cellAt(row, 0) && !cellAt(upper, 0)) return kinds.size > 0;
  // A row may title only the columns that those above leave blank.
  if (!cellAt(upper, 0) && filledIn(row).length > 2 && filledIn(row).every((column) => !cellAt(upper, column)))
    return true;
  if (kinds.size < 2) return kinds.size === 1 && !cellAt(upper, 0) && kinds.has(0) && isIncomplete;
  return isIncomplete || [...kinds.values()].includes('time');
}

/** One heading for each column of these header rows. */
export function headingsOf(stack: readonly TextRow[]): ColumnHeading[] {
  const columns = range(Math.max(0, ...stack.map((row) => row.length)));
  const codes = stack.find(holdsImportIds);
  const rows = stack.filter((row) => row !== codes);
  if (rows.length === 0) return [];
  const [top, bottom] = [rows[0], rows[rows.length - 1]];
  const isFull = (row: TextRow): boolean => columns.every((column) => cellAt(row, column));
  if (codes || (rows.length === 2 && rows.every(isFull) && !repeats(top))) return codedHeadings(top, bottom, codes);
  if (rows.length === 1) return withSplitQuestions(columns.map((column) => headingOf(cellAt(top, column))));

  // Where the last row titles the ballot's own columns, it has parties under the candidates.
  const [first] = filledIn(top);
  const hasOwn = first > 0 && cellAt(bottom, 0) !== '';
  const isNamed = (row: TextRow): boolean =>
    filledIn(row).length === columns.length - first && !repeats(row.slice(first));
  const levels = hasOwn && (rows.length > 2 || isNamed(top)) ? rows.slice(0, -1) : rows;
  const labels = levels[levels.length - 1];
  const areDates =
    !hasOwn &&
    !cellAt(top, 0) &&
    [top, labels].some((row) => filledIn(row).every((column) => /\d[-/.:h]\d|\d ?[ap]m/i.test(cellAt(row, column))));
  const spans = levels.slice(0, -1).map(() => '');
  return columns.map((column) => {
    const label = cellAt(labels, column);
    spans.forEach((span, level) => (spans[level] = cellAt(levels[level], column) || (label ? span : '')));
    const question = spans.filter(Boolean).join(' ');
    if (column < first) return { title: cellAt(bottom, column), isOutsideQuestions: hasOwn && rows.length > 2 };
    if (areDates || !question || !label) return { title: `${question} ${label}`.trim() };
    if (NO_LABEL.test(label)) return { title: question };
    return { title: `${question} [${label}]`, part: { question, label } };
  });
}

/** Forms title a grid's columns `Question [Label]`, and BetterVoting a race's `Race!!Label`. */
function headingOf(title: string): ColumnHeading {
  const race = /^(.*?)!!(.+)$/s.exec(title);
  // A question may hold brackets of its own, as in "Who? [up to 3] [Kim]".
  const [, question, label] =
    race ?? /^([^[]*\[[^[\]]*\][^[]*\s)\[(.+)\]$/s.exec(title) ?? /^([^[]*)\[(.+)\]$/s.exec(title) ?? [];
  if (!label) return { title };
  const part = { question: question.trim(), label: label.trim() };
  return { title, part, mayBeWholeName: !race && !/[?:]$/.test(part.question) };
}

/** ODK and Kobo write a question's joined answer, and then a column `Question/Label` for each choice, which is safer. */
function withSplitQuestions(headings: ColumnHeading[]): ColumnHeading[] {
  let whole: ColumnHeading | undefined;
  for (const heading of headings) {
    if (whole?.title && heading.title.startsWith(`${whole.title}/`)) {
      Object.assign(heading, {
        part: { question: whole.title, label: heading.title.slice(whole.title.length + 1) },
        mayBeWholeName: false,
      });
      Object.assign(whole, { isOutsideQuestions: true, part: undefined });
    } else whole = heading;
  }
  return headings;
}

/** Qualtrics: codes such as `Q1_2`, over words such as `Question - Label`. */
function codedHeadings(codes: TextRow, words: TextRow, imports?: TextRow): ColumnHeading[] {
  const hasQuestions = imports?.some((cell) => cell.includes('"QID'));
  const headings = codes.map((_, column): ColumnHeading => ({
    title: cellAt(codes, column),
    importId: /"ImportId": ?"([^"]*)/.exec(cellAt(imports ?? [], column))?.[1],
    isOutsideQuestions: hasQuestions && !cellAt(imports ?? [], column).includes('"QID'),
  }));
  const groups = new Map<string, number[]>();
  headings.forEach(({ title }, column) => {
    const code = /^(.+)_\d+$/.exec(title)?.[1];
    if (code) appendTo(groups, code, column);
  });
  for (const [code, columns] of groups) {
    const pieces = columns.map((column) => cellAt(words, column).split(' - '));
    let shared = 0;
    while (pieces.every((own) => shared < own.length - 1 && own[shared] === pieces[0][shared])) shared++;
    const question = pieces[0].slice(0, Math.min(1, shared)).join('') || code;
    columns.forEach((column, i) => {
      headings[column].part = { question, code, label: pieces[i].slice(shared).join(' - ') };
    });
  }
  return headings;
}
