// Settles which of a sheet's questions is counted, or asks.
import { say } from '../../../messages/message.js';
import { fold } from '../candidate-list.js';
import { undecided, unreadable, type Reading } from '../reading.js';
import { askForWeights, rolesOf, statedColumns, type Roles } from './columns.js';
import { meaningOf } from './marks.js';
import { questionsOf, type SheetQuestion } from './questions.js';
import type { Sheet } from './sheet.js';
import { holdsVotes } from './titles.js';

/** The question that the caller names, or that the cells leave no doubt about. */
export function likelyQuestion(sheet: Sheet, reading: Reading): SheetQuestion | undefined {
  const all = questionsOf(sheet, reading);
  const [forced] = statedColumns(sheet, reading);
  if (forced !== undefined) return all.find(({ columns }) => columns.includes(forced));
  const wanted = reading.peek('column');
  if (wanted !== undefined) return namedQuestion(sheet, all, wanted);
  const marked = all.filter(({ kind }) => kind === 'marks');
  const questions = reading.peek('format') === 'matrix' && marked.length > 0 ? marked : all;
  if (questions.length === 1) return questions[0];
  const plausible = questions.filter((question) => !isUnlikeVotes(sheet, question));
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

function isTitledSpread(sheet: Sheet, { kind, columns }: SheetQuestion): boolean {
  return kind === 'spread' && holdsVotes(sheet.header[columns[0]]);
}

function namedQuestion(sheet: Sheet, questions: SheetQuestion[], wanted: string): SheetQuestion | undefined {
  const isCalled = ({ title, columns, isGrid }: SheetQuestion): boolean =>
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
function takesSeveral(sheet: Sheet, { kind, columns }: SheetQuestion): boolean {
  if (kind === 'joined') return sheet.contents(columns[0]).isJoined;
  return columns.filter((column) => !/\?$/.test(sheet.header[column])).length > 1;
}

function isTextBox(sheet: Sheet, column: number): boolean {
  return sheet.headings[column].importId?.endsWith('_TEXT') ?? false;
}

/** Whether a column is unlike a vote: free text, a figure, one yes or no, or the same for everyone. */
function isUnlikeVotes(sheet: Sheet, { columns: [column, ...more] }: SheetQuestion): boolean {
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
export function chooseQuestion(sheet: Sheet, reading: Reading): { question: SheetQuestion; roles: Roles } {
  const roles = rolesOf(sheet, reading);
  const questions = questionsOf(sheet, reading);
  const isForced = statedColumns(sheet, reading).length > 0;
  const isStated = isForced || reading.option('column') !== undefined;
  if (!reading.option('candidateColumns')) reading.option('choiceColumns');
  const question = likelyQuestion(sheet, reading);
  // A form may leave a question untitled. Elsewhere, such cells have more likely slipped out of their column.
  const titled = new Set(questions.flatMap(({ kind, columns }) => (kind === 'spread' ? columns : [])));
  const isForm = sheet.isForm();
  const mayLackTitle = (column: number): boolean => titled.has(column) || (isForm && column < sheet.headerWidth);
  if (!isForced) sheet.refuseUntitled(roles.votes.filter((column) => !mayLackTitle(column)));
  if (!question) throw askForQuestion(sheet, questions, reading);

  const own = new Set([...question.columns, ...(question.writeIns ?? [])]);
  const others = roles.votes.filter((column) => !own.has(column));
  const answered = others.filter((column) => sheet.contents(column).kind !== 'blank');
  sheet.show(answered, 'ignored', say('column-not-counted'));
  sheet.show(question.writeIns ?? [], 'ignored', say('column-holds-free-text'));
  sheet.show(
    question.columns,
    question.kind === 'marks' ? 'candidate' : 'choices',
    say(REASON_FOR_ROLE[question.kind]),
  );
  for (const entry of sheet.table.questions) entry.counted = entry.title === question.title;

  const namesOf = (columns: number[]): string[] => columns.map((column) => sheet.nameOf(column));
  const figures = answered.filter((column) => mayBeWeights(sheet, column));
  if (figures.length > 0 && roles.weight < 0 && reading.peek('weightColumn') === undefined) {
    if (!isStated && !question.isGrid && !isTitledSpread(sheet, question)) throw askForWeights(sheet, figures);
    reading.warn('unused-numbers', say('table-unused-numbers', { titles: namesOf(figures) }));
  }
  if (!isStated && answered.length > 0)
    reading.warn('other-questions', say('question-among-others', { title: question.title, others: namesOf(answered) }));
  const written = question.writeIns?.filter((column) => sheet.contents(column).cells.some((cell) => !meaningOf(cell)));
  if (written?.length)
    reading.warn('write-ins-left-out', say('question-write-ins-left-out', { titles: namesOf(written) }));
  const ignored = [...roles.ignored, ...others, ...(question.writeIns ?? [])];
  return { question, roles: { ...roles, votes: question.columns, ignored } };
}

/** Where nearly every weight is 1, a sample may miss the others. */
function mayBeWeights(sheet: Sheet, column: number): boolean {
  const { hasAmounts, values } = sheet.contents(column);
  return hasAmounts || (values.size === 1 && values.has('1') && sheet.cells(column).some((cell) => !meaningOf(cell)));
}

const REASON_FOR_ROLE = {
  marks: 'column-holds-marks',
  joined: 'column-holds-all-choices',
  spread: 'column-holds-one-choice',
} as const;

function askForQuestion(sheet: Sheet, questions: SheetQuestion[], reading: Reading): Error {
  if (questions.length === 0) return unreadable(sheet.headerLine, say('question-none'));
  const plausible = questions.filter((question) => question.isGrid ?? !isUnlikeVotes(sheet, question));
  const offered = plausible.some((question) => takesSeveral(sheet, question)) ? plausible : questions;
  const titles = offered.map(({ title }) => title);
  const wanted = reading.peek('column');
  const said = wanted === undefined ? say('question-unclear', { titles }) : say('question-unknown', { wanted, titles });
  return undecided(sheet.headerLine, said, 'column', titles);
}
