// Finds a table's header, which may be several rows, and gives each column one heading.
import { range } from '../../arithmetic.js';
import { appendTo } from '../../collections.js';
import { unreadable, type Reading } from '../reading.js';
import { isBlank, type Grid } from '../text/delimited.js';
import { Contents, kindOf } from './contents.js';
import { isKnownTitle } from './titles.js';

type Row = readonly string[];

export const ROWS_SAMPLED = 60;
export const MOST_HEADER_ROWS = 5;
const MOST_TITLE_ROWS = 20;
const IMPORT_ID = '{"ImportId"';
/** What SurveyMonkey writes in the place of a label. */
const NO_LABEL = /^(open-ended )?response$/i;

export interface Heading {
  title: string;
  /** The question or contest that the column may share with others, and the column's label within it. */
  part?: { question: string; label: string; code?: string };
  /** Whether the title might as well be a candidate's, as "Kim [Red]" is. */
  isDoubtful?: boolean;
  /** Whether the header sets the column apart from the questions. */
  isAside?: boolean;
  /** Qualtrics' name for the column, which is the same in every language. */
  importId?: string;
}

const at = (row: Row, column: number): string => row[column]?.trim() ?? '';
const filledIn = (row: Row): number[] => range(row.length).filter((column) => at(row, column));
const repeats = (texts: Row): boolean => new Set(texts).size < texts.length;
const holdsCodes = (row: Row = []): boolean => row.some((cell) => cell.startsWith(IMPORT_ID));

/** The header's first row: the one that the caller states, or else the one that `findHeader` finds. */
export function headerStart(grid: Grid, reading: Reading): number {
  const line = reading.option('headerLine');
  if (line === undefined)
    return reading.peek('headerRows') === 0 ? grid.rows.findIndex((row) => !isBlank(row)) : findHeader(grid.rows);
  const row = grid.rows.slice(0, ROWS_SAMPLED).findIndex((cells, row) => !isBlank(cells) && grid.lineOf(row) >= line);
  if (row >= 0) return row;
  throw unreadable(undefined, `"headerLine" is ${line}. Set it to a line among the first ${ROWS_SAMPLED} rows.`);
}

/** The header's first row. −1 if all rows are blank. */
export function findHeader(rows: readonly Row[]): number {
  let top = firstSpanning(rows);
  const lowest = top;
  while (top > 0 && lowest - top < 2 && standsOver(rows[top - 1], rows[top], rows[top - 2])) top--;
  return top;
}

/** The first row that spans the table, or a later one with familiar titles. */
function firstSpanning(rows: readonly Row[]): number {
  const filled = rows.slice(0, ROWS_SAMPLED).map((row) => {
    const isMergedTitle = row.length > 1 && kindOf(at(row, 0)) === 'text' && row.every((cell) => cell === row[0]);
    return isMergedTitle ? 1 : filledIn(row).length;
  });
  const widest = Math.max(1, ...filled);
  const spanning = range(filled.length).filter((row) => filled[row] >= Math.min(widest, Math.max(2, widest * 0.6)));
  const [first = -1] = spanning;
  const isFamiliar = (row: number): boolean => isKnownTitle(rows[row].find((cell) => cell.trim()) ?? '');
  if (first < 0 || (filled[first] === widest && isFamiliar(first))) return first;
  // Blank titles make a header narrower than its ballots, which show themselves by their first cells.
  const [lead, nextLead] = [first, first + 1].map((row) => kindOf(at(rows[row] ?? [], 0)));
  if (first > 0 && filled[first - 1] > 1 && at(rows[first - 1], 0) && lead !== 'blank' && !isFamiliar(first)) {
    const marks = rows[first].filter((cell) => kindOf(cell.trim()) === 'mark').length;
    const isValue =
      lead !== 'text' &&
      /[\d@]/.test(at(rows[first], 0)) &&
      (lead === nextLead || nextLead === 'blank' || at(rows[first], 0) === '1');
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
function standsOver(upper: Row, lower: Row, above: Row = []): boolean {
  const columns = filledIn(upper);
  if (columns.length === 0) return false;
  if (!at(lower, 0)) return at(upper, filledIn(lower)[0]) !== '' && at(upper, 0) !== at(upper, filledIn(lower)[0]);
  if (at(upper, 0) || columns.length < 2) return false;
  const below = columns.map((column) => at(lower, column));
  return (
    repeats(below) ||
    below.includes('') ||
    repeats(columns.map((column) => at(upper, column))) ||
    columns.every((column) => !at(upper, column + 1) && at(lower, column + 1)) ||
    filledIn(above).join() === columns.join()
  );
}

/** How many of these rows, none of them blank, are the header. */
export function headerDepth(rows: readonly Row[]): number {
  const codes = rows.slice(0, 3).findIndex(holdsCodes);
  if (codes > 0) return codes + 1;
  for (let depth = Math.min(3, rows.length - 1); depth > 1; depth--) {
    const body = rows.slice(depth);
    if (range(depth - 1).every((row) => continues(rows[row], rows[row + 1], body))) return depth;
  }
  return 1;
}

/** Whether a row carries the header on. One cell that is like those below it makes it a ballot. */
function continues(upper: Row, row: Row, body: readonly Row[]): boolean {
  const columns = range(Math.max(upper.length, row.length));
  const kinds = new Map<number, string>();
  const isCornerBlank = !at(row, 0) && !at(upper, 0) && body.every((ballot) => at(ballot, 0));
  let labels = 0;
  for (const column of filledIn(row)) {
    const cell = at(row, column);
    const { kind, values } = new Contents(body, column);
    const own = kindOf(cell);
    const isLabel = own !== 'mark' && !at(upper, column) && values.size <= 1 && (values.has(cell) || kind === 'blank');
    if (isLabel || NO_LABEL.test(cell)) labels++;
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
  if (!at(row, 0) && labels > 0 && body.every((ballot) => at(ballot, 0))) return true;
  const titles = columns.slice(1).filter((column) => at(row, column) || at(upper, column));
  const isIncomplete = titles.some((column) => !at(upper, column)) || repeats(titles.map((c) => at(upper, c)));
  if (!at(row, 0) && !at(upper, 0)) return kinds.size > 0;
  // A row may title only the columns that those above leave blank.
  if (!at(upper, 0) && filledIn(row).length > 2 && filledIn(row).every((column) => !at(upper, column))) return true;
  if (kinds.size < 2) return kinds.size === 1 && !at(upper, 0) && kinds.has(0) && isIncomplete;
  return isIncomplete || [...kinds.values()].includes('time');
}

/** One heading for each column of these header rows. */
export function headingsOf(stack: readonly Row[]): Heading[] {
  const columns = range(Math.max(0, ...stack.map((row) => row.length)));
  const codes = stack.find(holdsCodes);
  const rows = stack.filter((row) => row !== codes);
  if (rows.length === 0) return [];
  const [top, bottom] = [rows[0], rows[rows.length - 1]];
  const isFull = (row: Row): boolean => columns.every((column) => at(row, column));
  if (codes || (rows.length === 2 && rows.every(isFull) && !repeats(top))) return codedHeadings(top, bottom, codes);
  if (rows.length === 1) return columns.map((column) => headingOf(at(top, column)));

  // Where the last row titles the ballot's own columns, it has parties under the candidates.
  const [first] = filledIn(top);
  const hasOwn = first > 0 && at(bottom, 0) !== '';
  const isNamed = (row: Row): boolean => filledIn(row).length === columns.length - first && !repeats(row.slice(first));
  const levels = hasOwn && (rows.length > 2 || isNamed(top)) ? rows.slice(0, -1) : rows;
  const labels = levels[levels.length - 1];
  const areDates =
    !hasOwn &&
    !at(top, 0) &&
    [top, labels].some((row) => filledIn(row).every((column) => /\d[-/.:h]\d|\d ?[ap]m/i.test(at(row, column))));
  const spans = levels.slice(0, -1).map(() => '');
  return columns.map((column) => {
    const label = at(labels, column);
    spans.forEach((span, level) => (spans[level] = at(levels[level], column) || (label ? span : '')));
    const question = spans.filter(Boolean).join(' ');
    if (column < first) return { title: at(bottom, column), isAside: hasOwn && rows.length > 2 };
    if (areDates || !question || !label) return { title: `${question} ${label}`.trim() };
    if (NO_LABEL.test(label)) return { title: question };
    return { title: `${question} [${label}]`, part: { question, label } };
  });
}

/** Forms title a grid's columns `Question [Label]`, and BetterVoting a race's `Race!!Label`. */
function headingOf(title: string): Heading {
  const race = /^(.*?)!!(.+)$/s.exec(title);
  // A question may hold brackets of its own, as in "Who? [up to 3] [Kim]".
  const [, question, label] =
    race ?? /^([^[]*\[[^[\]]*\][^[]*\s)\[(.+)\]$/s.exec(title) ?? /^([^[]*)\[(.+)\]$/s.exec(title) ?? [];
  if (!label) return { title };
  const part = { question: question.trim(), label: label.trim() };
  return { title, part, isDoubtful: !race && !/[?:]$/.test(part.question) };
}

/** Qualtrics: codes such as `Q1_2`, over words such as `Question - Label`. */
function codedHeadings(codes: Row, words: Row, imports?: Row): Heading[] {
  const hasQuestions = imports?.some((cell) => cell.includes('"QID'));
  const headings = codes.map((_, column): Heading => ({
    title: at(codes, column),
    importId: /"ImportId": ?"([^"]*)/.exec(at(imports ?? [], column))?.[1],
    isAside: hasQuestions && !at(imports ?? [], column).includes('"QID'),
  }));
  const groups = new Map<string, number[]>();
  headings.forEach(({ title }, column) => {
    const code = /^(.+)_\d+$/.exec(title)?.[1];
    if (code) appendTo(groups, code, column);
  });
  for (const [code, columns] of groups) {
    const pieces = columns.map((column) => at(words, column).split(' - '));
    let shared = 0;
    while (pieces.every((own) => shared < own.length - 1 && own[shared] === pieces[0][shared])) shared++;
    const question = pieces[0].slice(0, Math.min(1, shared)).join('') || code;
    columns.forEach((column, i) => {
      headings[column].part = { question, code, label: pieces[i].slice(shared).join(' - ') };
    });
  }
  return headings;
}
