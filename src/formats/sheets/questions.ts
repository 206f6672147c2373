// Sorts the columns that may hold votes into questions.
import { say } from '../../../messages/message.js';
import { ascending } from '../../arithmetic.js';
import { appendTo, remembered } from '../../collections.js';
import type { Reading } from '../reading.js';
import { listedColumns, rolesOf } from './columns.js';
import { meaningOf, rankOf } from './marks.js';
import { ROWS_SAMPLED } from './header.js';
import type { Sheet } from './sheet.js';
import { keyOf, NUMBERED, OTHER, RANKED } from './titles.js';

export interface SheetQuestion {
  title: string;
  /** `marks`: a column for each candidate. `joined`: all choices in one cell. `spread`: a column for each choice. */
  kind: 'marks' | 'joined' | 'spread';
  columns: number[];
  /** Whether the header names the question, and labels each column within it. */
  isGrid?: boolean;
  /** Whether the order of a spread's columns may be a ranking. */
  isRanked?: boolean;
  /** Columns of free text that belong to it. */
  writeIns?: number[];
}

const MOST_MARKS = 5;
const HIGHEST_SCORE = 10;

const questionsBySheet = new WeakMap<Sheet, SheetQuestion[]>();

export function questionsOf(sheet: Sheet, reading: Reading): SheetQuestion[] {
  return remembered(questionsBySheet, sheet, () => findQuestions(sheet, reading));
}

function findQuestions(sheet: Sheet, reading: Reading): SheetQuestion[] {
  const open = new Set(rolesOf(sheet, reading).votes);
  const questions: SheetQuestion[] = [];
  const add = (question: SheetQuestion): void => {
    questions.push(question);
    for (const column of [...question.columns, ...(question.writeIns ?? [])]) open.delete(column);
  };
  const matrixOf = (columns: number[]): SheetQuestion => ({
    title: titleOfRange(sheet, columns),
    kind: 'marks',
    columns,
  });
  const forced = listedColumns(sheet, reading, 'candidateColumns').sort(ascending);
  if (forced.length > 0) {
    const labels = new Set(forced.map((column) => sheet.headings[column].part?.label));
    add({ ...matrixOf(forced), isGrid: !labels.has(undefined) && labels.size === forced.length });
  }
  const spread = forced.length > 0 ? [] : listedColumns(sheet, reading, 'choiceColumns');
  if (spread.length > 0) add({ ...matrixOf(spread), kind: 'spread' });
  spreadsOf(sheet, [...open]).forEach(add);
  gridsOf(sheet, [...open]).forEach(add);
  const marked = markColumns(sheet, [...open]);
  if (marked.length > 0) add(matrixOf(marked));
  for (const column of open) {
    if (sheet.contents(column).kind === 'blank') sheet.show([column], 'ignored', say('column-empty'));
    else add({ title: sheet.nameOf(column), kind: 'joined', columns: [column] });
  }
  questions.sort((a, b) => a.columns[0] - b.columns[0]);
  sheet.table.questions = questions.map(({ title, columns }) => ({
    title,
    columns: columns.map((column) => column + 1),
    counted: false,
  }));
  return questions;
}

function titleOfRange(sheet: Sheet, columns: number[]): string {
  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => sheet.nameOf(column));
  return columns.length === 1 ? first : `${first} … ${last}`;
}

/** Columns that name one candidate each, under titles that differ by a number, or under one title. */
function spreadsOf(sheet: Sheet, columns: number[]): SheetQuestion[] {
  const groups = new Map<string, number[]>();
  // ES&S ends each title with the contest's own number.
  const titleOf = (column: number): string => sheet.header[column].replace(/ \(\d{3,}\)$/, '');
  let stem = '';
  for (const column of columns) {
    const key = keyOf(titleOf(column));
    if (key) stem = key.replace(/\d{1,4}(st|nd|rd|th)?(?=\D{0,40}$)/, '');
    if (column < sheet.headerWidth && sheet.contents(column).kind !== 'number') appendTo(groups, stem, column);
  }
  return [...groups.values()].flatMap((group): SheetQuestion[] => {
    const values = group.flatMap((column) => [...sheet.contents(column).values]);
    const names = values.filter((cell) => !meaningOf(cell) && !rankOf(cell));
    const isMarked = (column: number): boolean =>
      sheet.contents(column).kind === 'mark' &&
      sheet.contents(column).cells.some((cell) => (meaningOf(cell) ?? 'yes') === 'yes' && !names.includes(cell));
    const isLabelled = group.some((column) => sheet.contents(column).values.has(sheet.labelOf(column)));
    if (group.length < 2 || names.length === 0 || isLabelled || group.some(isMarked)) return [];
    if (group.some((column) => sheet.contents(column).isJoined && /[;|]/.test(sheet.contents(column).cells.join(''))))
      return [];
    const keys = group.map((column) => keyOf(titleOf(column)));
    const isTitled = keys.every((key) => NUMBERED.test(key) || RANKED.test(key));
    const sharesNames = new Set(names).size < names.length || values.some((cell) => meaningOf(cell) === 'void');
    if (!isTitled && (!sharesNames || repeatsInRows(sheet, group) > 0.2)) return [];
    const isOneTitle = keys.every((key) => !key || key === keys[0]);
    const placeOf = (column: number): number => Number(/\d{1,4}(?=\D{0,40}$)/.exec(titleOf(column)));
    if (!isOneTitle) group.sort((a, b) => placeOf(a) - placeOf(b));
    const title = isOneTitle ? sheet.header[group[0]] : titleOfRange(sheet, group);
    return [
      { title, kind: 'spread', columns: group, isRanked: !isOneTitle && !keys.every((key) => NUMBERED.test(key)) },
    ];
  });
}

/** The share of rows that hold one text twice. Marks recur within a row, and candidates do not. */
function repeatsInRows(sheet: Sheet, columns: number[]): number {
  const rows = sheet.rows.slice(0, ROWS_SAMPLED).map((_, row) => {
    return columns.map((column) => sheet.cell(row, column)).filter((cell) => cell && meaningOf(cell) !== 'void');
  });
  return rows.filter((cells) => new Set(cells).size < cells.length).length / rows.length;
}

/** The columns that the header puts under one question. */
function gridsOf(sheet: Sheet, columns: number[]): SheetQuestion[] {
  const groups = new Map<string, number[]>();
  for (const column of columns) {
    const { part } = sheet.headings[column];
    if (part) appendTo(groups, part.code ?? part.question, column);
  }
  const isForm = sheet.isForm();
  const questions = [...groups.values()].map(([column]) => sheet.headings[column].part?.question);
  return [...groups].flatMap(([key, group], i): SheetQuestion[] => {
    const { mayBeWholeName } = sheet.headings[group[0]];
    if (mayBeWholeName && (group.length < 2 || !(isForm || group.length === columns.length))) return [];
    const isWriteIn = (column: number): boolean => {
      const { isFreeText, cells } = sheet.contents(column);
      const label = sheet.labelOf(column);
      const isMarked = cells.some(
        (cell) => cell === label || rankOf(cell) !== undefined || (meaningOf(cell) ?? 'no') !== 'no',
      );
      return !isMarked && (OTHER.test(label) || (isFreeText && cells.length > 1) || isOddOneOut(sheet, group, column));
    };
    const votes = group.filter((column) => !isWriteIn(column));
    if (votes.length === 0) return [];
    const title = (questions.indexOf(questions[i]) === questions.lastIndexOf(questions[i]) && questions[i]) || key;
    return [{ title, kind: 'marks', columns: votes, isGrid: true, writeIns: group.filter(isWriteIn) }];
  });
}

/** Whether a grid's last column holds words and blanks, where the others say yes or no in every row. */
function isOddOneOut(sheet: Sheet, group: number[], column: number): boolean {
  if (group.length < 3 || column !== group.at(-1) || sheet.contents(column).cells.every(meaningOf)) return false;
  const isAnswered = (other: number): boolean => sheet.cells(other).every((cell) => cell && meaningOf(cell));
  return sheet.cells(column).includes('') && group.slice(0, -1).every(isAnswered);
}

/** Columns of known marks, of ranks or scores, and of a few words that they share with each other. */
function markColumns(sheet: Sheet, columns: number[]): number[] {
  const holding = (kind: string): number[] => columns.filter((column) => sheet.contents(column).kind === kind);
  const valuesOf = (column: number): string[] => [...sheet.contents(column).values];
  const [marks, blanks] = [holding('mark'), holding('blank').filter((column) => sheet.header[column])];
  const highest = Math.max(HIGHEST_SCORE, columns.length);
  const ranks = [...holding('number'), ...holding('text')].filter((column) =>
    valuesOf(column).every((cell) => meaningOf(cell) ?? (rankOf(cell) ?? Infinity) <= highest),
  );
  const mayBeRanks = (column: number): boolean =>
    valuesOf(column).every((cell) => rankOf(cell) ?? (meaningOf(cell) === 'no' && cell !== '0'));
  const areRanks = ranks.length > 1 || (marks.length > 0 && marks.every(mayBeRanks));
  // Weights seldom hold a 0, so such a column has a stray number among its marks.
  const strays = holding('number').filter((column) => marks.length > 0 && valuesOf(column).includes('0'));
  const found = new Set([...marks, ...strays, ...(areRanks ? ranks : [])]);

  const few = holding('text').filter(
    (column) => valuesOf(column).length <= MOST_MARKS && !sheet.contents(column).isJoined,
  );
  const owners = new Map<string, number[]>();
  for (const column of [...marks, ...few]) for (const cell of valuesOf(column)) appendTo(owners, cell, column);
  const worded = few.filter((column) => valuesOf(column).some((cell) => (owners.get(cell) ?? []).length > 1));
  if (marks.length > 0 || repeatsInRows(sheet, worded) > 0) for (const column of worded) found.add(column);

  const isEmptyMatrix = blanks.length === columns.length && blanks.length > 1;
  // One yes-or-no question does not make candidates of a form's empty columns.
  const isMatrix = found.size > 1 || (found.size === 1 && found.size + blanks.length === columns.length);
  return [...found, ...(isMatrix || isEmptyMatrix ? blanks : [])].sort(ascending);
}
