// Sorts the columns that may hold votes into questions, and settles which one is counted.
import { ascending } from '../../arithmetic.js';
import { appendTo, remembered } from '../../collections.js';
import { quote, quoteAll } from '../../wording.js';
import { fold } from '../candidate-list.js';
import { undecided, unreadable, type Reading } from '../reading.js';
import { askForWeights, listed, rolesOf, type Roles } from './columns.js';
import { meaningOf, rankOf } from './marks.js';
import { ROWS_SAMPLED } from './header.js';
import type { Sheet } from './sheet.js';
import { holdsVotes, keyOf, NUMBERED, OTHER, RANKED } from './titles.js';

export interface Question {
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

const known = new WeakMap<Sheet, Question[]>();

export function questionsOf(sheet: Sheet, reading: Reading): Question[] {
  return remembered(known, sheet, () => findQuestions(sheet, reading));
}

function findQuestions(sheet: Sheet, reading: Reading): Question[] {
  const open = new Set(rolesOf(sheet, reading).votes);
  const questions: Question[] = [];
  const add = (question: Question): void => {
    questions.push(question);
    for (const column of [...question.columns, ...(question.writeIns ?? [])]) open.delete(column);
  };
  const matrixOf = (columns: number[]): Question => ({ title: spanOf(sheet, columns), kind: 'marks', columns });
  const forced = listed(sheet, reading, 'candidateColumns').sort(ascending);
  if (forced.length > 0) {
    const labels = new Set(forced.map((column) => sheet.headings[column].part?.label));
    add({ ...matrixOf(forced), isGrid: !labels.has(undefined) && labels.size === forced.length });
  }
  spreadsOf(sheet, [...open]).forEach(add);
  gridsOf(sheet, [...open]).forEach(add);
  const marked = markColumns(sheet, [...open]);
  if (marked.length > 0) add(matrixOf(marked));
  for (const column of open) {
    if (sheet.contents(column).kind === 'blank') sheet.show([column], 'ignored', 'It is empty.');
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

function spanOf(sheet: Sheet, columns: number[]): string {
  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => sheet.nameOf(column));
  return columns.length === 1 ? first : `${first} … ${last}`;
}

/** Columns that name one candidate each, under titles that differ by a number, or under one title. */
function spreadsOf(sheet: Sheet, columns: number[]): Question[] {
  const groups = new Map<string, number[]>();
  // ES&S ends each title with the contest's own number.
  const titleOf = (column: number): string => sheet.header[column].replace(/ \(\d{3,}\)$/, '');
  let stem = '';
  for (const column of columns) {
    const key = keyOf(titleOf(column));
    if (key) stem = key.replace(/\d{1,4}(st|nd|rd|th)?(?=\D{0,40}$)/, '');
    if (column < sheet.headerWidth && sheet.contents(column).kind !== 'number') appendTo(groups, stem, column);
  }
  return [...groups.values()].flatMap((group): Question[] => {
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
    const title = isOneTitle ? sheet.header[group[0]] : spanOf(sheet, group);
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
function gridsOf(sheet: Sheet, columns: number[]): Question[] {
  const groups = new Map<string, number[]>();
  for (const column of columns) {
    const { part } = sheet.headings[column];
    if (part) appendTo(groups, part.code ?? part.question, column);
  }
  const isForm = sheet.isForm();
  const questions = [...groups.values()].map(([column]) => sheet.headings[column].part?.question);
  return [...groups].flatMap(([key, group], i): Question[] => {
    const { isDoubtful } = sheet.headings[group[0]];
    if (isDoubtful && (group.length < 2 || !(isForm || group.length === columns.length))) return [];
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

/** The question that the caller names, or that the cells leave no doubt about. */
export function likelyQuestion(sheet: Sheet, reading: Reading): Question | undefined {
  const all = questionsOf(sheet, reading);
  const [forced] = listed(sheet, reading, 'candidateColumns');
  if (forced !== undefined) return all.find(({ columns }) => columns.includes(forced));
  const wanted = reading.peek('column');
  if (wanted !== undefined) return namedQuestion(sheet, all, wanted);
  const marked = all.filter(({ kind }) => kind === 'marks');
  const questions = reading.peek('format') === 'matrix' && marked.length > 0 ? marked : all;
  if (questions.length === 1) return questions[0];
  const plausible = questions.filter((question) => !isBeside(sheet, question));
  const grids = questions.filter(({ isGrid, columns }) => isGrid && columns.length > 1);
  const titled = questions.filter((question) => isTitledSpread(sheet, question));
  const named = grids.length > 0 ? grids : titled;
  if (named.length > 0) {
    const hasRival = plausible.some(
      (other) => other !== named[0] && other.kind !== 'marks' && takesSeveral(sheet, other),
    );
    return named.length === 1 && !hasRival ? named[0] : undefined;
  }
  return plausible.length === 1 && takesSeveral(sheet, plausible[0]) ? plausible[0] : undefined;
}

function isTitledSpread(sheet: Sheet, { kind, columns }: Question): boolean {
  return kind === 'spread' && holdsVotes(sheet.header[columns[0]]);
}

function namedQuestion(sheet: Sheet, questions: Question[], wanted: string): Question | undefined {
  const isCalled = ({ title, columns, isGrid }: Question): boolean =>
    (isGrid === true || columns.length > 1) &&
    [title, sheet.headings[columns[0]].part?.code].some(
      (name) => name !== undefined && fold(name) === fold(wanted.trim()),
    );
  const called = questions.find(isCalled);
  const matching = sheet.matching(wanted);
  if (called ?? matching.length !== 1) return called;
  // The columns of a grid, or those under one title, are no questions of their own.
  const whole = questions.find(
    ({ isGrid, kind, columns }) =>
      columns.includes(matching[0]) && (isGrid ?? (kind === 'spread' && !sheet.header[columns[1]])),
  );
  return whole ?? { title: sheet.nameOf(matching[0]), kind: 'joined', columns: matching };
}

/** Whether a voter could choose several candidates. */
function takesSeveral(sheet: Sheet, { kind, columns }: Question): boolean {
  if (kind === 'joined') return sheet.contents(columns[0]).isJoined;
  return columns.filter((column) => !/\?$/.test(sheet.header[column])).length > 1;
}

function isTextBox(sheet: Sheet, column: number): boolean {
  return sheet.headings[column].importId?.endsWith('_TEXT') ?? false;
}

/** Whether a column is unlike a vote: free text, a figure, one yes or no, or the same for everyone. */
function isBeside(sheet: Sheet, { columns: [column, ...more] }: Question): boolean {
  const { kind, isFreeText, hasAmounts, values, cells, isDistinct } = sheet.contents(column);
  if (more.length > 0 || holdsVotes(sheet.header[column])) return false;
  const isPlain = !cells.some((cell) => /[;,|]/.test(cell));
  const isSame = values.size === 1 && cells.length > 2 && cells.length >= Math.min(sheet.rows.length, 100);
  const [before, after] = [column - 1, column + 1].map((other) => sheet.contents(other).kind);
  const isName = after === 'time' || before === 'address' || (column === 1 && before === 'number');
  return (
    isFreeText ||
    (isTextBox(sheet, column) && !sheet.contents(column).isJoined) ||
    kind === 'mark' ||
    hasAmounts ||
    (isPlain && (isSame || (isDistinct && (isName || kind === 'time'))))
  );
}

/** Settles the question to count, or asks. Returns it with the roles that follow. */
export function chooseQuestion(sheet: Sheet, reading: Reading): { question: Question; roles: Roles } {
  const roles = rolesOf(sheet, reading);
  const questions = questionsOf(sheet, reading);
  const isForced = listed(sheet, reading, 'candidateColumns').length > 0;
  const isStated = isForced || reading.option('column') !== undefined;
  reading.option('candidateColumns');
  const question = likelyQuestion(sheet, reading);
  // A form may leave a question untitled. Elsewhere, such cells have more likely slipped out of their column.
  const titled = new Set(questions.flatMap(({ kind, columns }) => (kind === 'spread' ? columns : [])));
  const mayLackTitle = (column: number): boolean =>
    titled.has(column) || (column < sheet.headerWidth && sheet.isForm());
  if (!isForced) sheet.refuseUntitled(roles.votes.filter((column) => !mayLackTitle(column)));
  if (!question) throw whichQuestion(sheet, questions, reading);

  const own = new Set([...question.columns, ...(question.writeIns ?? [])]);
  const others = roles.votes.filter((column) => !own.has(column));
  const answered = others.filter((column) => sheet.contents(column).kind !== 'blank');
  sheet.show(answered, 'ignored', 'It is not the question that is counted.');
  sheet.show(question.writeIns ?? [], 'ignored', 'It holds free text.');
  sheet.show(question.columns, question.kind === 'marks' ? 'candidate' : 'choices', WHY[question.kind]);
  for (const entry of sheet.table.questions) entry.counted = entry.title === question.title;

  const namesOf = (columns: number[]): string[] => columns.map((column) => sheet.nameOf(column));
  const figures = answered.filter((column) => mayBeWeights(sheet, column));
  if (figures.length > 0 && roles.weight < 0 && reading.peek('weightColumn') === undefined) {
    if (!isStated && !question.isGrid && !isTitledSpread(sheet, question)) throw askForWeights(sheet, figures);
    const message = `The numbers in ${quoteAll(namesOf(figures))} are not used. If they are weights, set "weightColumn".`;
    reading.warn('unused-numbers', message);
  }
  if (!isStated && answered.length > 0) {
    const message = `Only ${quote(question.title)} is counted, and not ${quoteAll(namesOf(answered))}. Set "column" to count another question.`;
    reading.warn('other-questions', message);
  }
  const written = question.writeIns?.filter((column) => sheet.contents(column).cells.some((cell) => !meaningOf(cell)));
  if (written?.length)
    reading.warn('write-ins-left-out', `What voters wrote in ${quoteAll(namesOf(written))} is not counted.`);
  const ignored = [...roles.ignored, ...others, ...(question.writeIns ?? [])];
  return { question, roles: { ...roles, votes: question.columns, ignored } };
}

/** Where nearly every weight is 1, a sample may miss the others. */
function mayBeWeights(sheet: Sheet, column: number): boolean {
  const { hasAmounts, values } = sheet.contents(column);
  return hasAmounts || (values.size === 1 && values.has('1') && sheet.cells(column).some((cell) => !meaningOf(cell)));
}

const WHY = {
  marks: 'It holds the marks for one candidate.',
  joined: 'It holds all the choices of each voter.',
  spread: 'It holds one choice of each voter.',
};

function whichQuestion(sheet: Sheet, questions: Question[], reading: Reading): Error {
  if (questions.length === 0)
    return unreadable(sheet.headerLine, 'No column holds votes. Check the header, or set "column" or "delimiter".');
  const plausible = questions.filter((question) => question.isGrid ?? !isBeside(sheet, question));
  const offered = plausible.some((question) => takesSeveral(sheet, question)) ? plausible : questions;
  const titles = offered.map(({ title }) => title);
  const wanted = reading.peek('column');
  const message =
    (wanted === undefined ? '' : `${quote(wanted)} names no single question. `) +
    `Set "column" to the question to count: ${quoteAll(titles)}. Or name the columns that hold no votes in ` +
    '"ignoreColumns", or those that each stand for a candidate in "candidateColumns".';
  return undecided(sheet.headerLine, message, 'column', titles);
}
