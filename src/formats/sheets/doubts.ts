// Signs that a table is not what it seems. Each would otherwise give a wrong election without a word.
import { say, type Message } from '../../../messages/message.js';
import { type CandidateList } from '../candidate-list.js';
import { ambiguous, undecided, unreadable, type Reading } from '../reading.js';
import { askForWeights } from './columns.js';
import { kindOf } from './contents.js';
import { labelOfRow, type Sheet } from './sheet.js';
import { CANDIDATE, keyOf } from './titles.js';

const FEWEST_VOTERS = 3;
const FEWEST_TO_BE_UNANIMOUS = 5;
const COUNT = /^(votes|count|approvals|tally|points)$/;
const NO_CANDIDATE =
  /^(-+|–|n\/a|none|nobody|blank|abstain(ed)?|abstention|spoil(ed|t)|void|(in)?valid|paid|present|eligible|voted|member|i (am|confirm|agree|consent)\b.*|.*\?)$/i;

/** Ids are numbered where names are not, and voters outnumber candidates. */
export function refuseCandidatesInRows(sheet: Sheet, votes: readonly number[]): void {
  const [first] = sheet.columns;
  const titles = votes.map((column) => sheet.header[column]);
  const areVoters = titles.every((title) => /^(voter|ballot|respondent|participant)#?\d+$/.test(keyOf(title)));
  const isWide = !sheet.header[first] && sheet.rows.length > 1 && votes.length > sheet.rows.length;
  const areIds = (): boolean =>
    titles.every((title) => kindOf(title) === 'address' || /^[\p{L}#_-]*\d+$/u.test(title)) &&
    !sheet.cells(first).some((cell) => /[\d@]/.test(cell));
  const areManyNames = votes.length >= Math.max(12, 2 * sheet.rows.length) && !titles.some((title) => /\d/.test(title));
  if (!areVoters && sheet.find(...CANDIDATE) !== first && !(isWide && (areManyNames || areIds()))) return;
  throw undecided(sheet.headerLine, say('table-transposed'), 'votersAcross', ['true', 'false']);
}

/** A column that every voter ticked more often says that they paid their dues, or have one vote. */
export function doubtUnanimous(
  sheet: Sheet,
  votes: readonly number[],
  counts: readonly number[],
  reading: Reading,
): void {
  const unanimous = votes.filter((_, i) => counts[i] === sheet.rows.length);
  if (sheet.rows.length < FEWEST_TO_BE_UNANIMOUS || unanimous.length === 0 || unanimous.length === votes.length) return;
  const weights = unanimous.filter((column) => {
    const key = keyOf(sheet.header[column]);
    return (key === 'vote' || COUNT.test(key)) && sheet.cell(0, column) === '1';
  });
  if (weights.length > 0 && !(reading.peek('weightColumn') ?? reading.peek('candidateColumns')))
    throw askForWeights(sheet, weights);
  reading.warn(
    'doubtful-candidate',
    say('table-unanimous', { titles: unanimous.map((column) => sheet.nameOf(column)) }),
  );
}

/** A file that was cut short ends within a row. */
export function warnOfShortRow(sheet: Sheet, reading: Reading): void {
  const { rows } = sheet;
  const last = rows.length - 1;
  if (last < 2 || rows[last].length >= rows[0].length) return;
  if (rows.every(({ length }, row) => row === last || length === rows[0].length))
    reading.warn('short-row', say('row-cut-short', { line: sheet.lineOf(last) }));
}

export function refuseTally(sheet: Sheet, column: number): void {
  const isCount = COUNT.test(keyOf(sheet.header[column]));
  const isBesideCandidates = ![-1, column].includes(sheet.find(...CANDIDATE));
  if (!(isCount || isBesideCandidates) || !sheet.cells(column).every((cell) => /^\d+$/.test(cell))) return;
  throw ambiguous(sheet.headerLine, say('table-of-totals', { title: sheet.header[column] }));
}

/** A row with no vote whose label reads like a remark, where the voters' labels do not. */
export function refuseRemarks(sheet: Sheet, voter: number, votes: readonly number[], reading: Reading): void {
  if (voter < 0) return;
  const wordsIn = (row: number): number => sheet.cell(row, voter).split(/\s+/).length;
  const isEmpty = sheet.rows.map((_, row) => votes.every((column) => !sheet.cell(row, column)));
  const voting = [...isEmpty.keys()].filter((row) => !isEmpty[row]);
  if (voting.length === 0 || voting.length === isEmpty.length) return;
  const areCodes = voting.every((row) => /\d$/.test(sheet.cell(row, voter)));
  const mostWords = voting.reduce((most, row) => Math.max(most, wordsIn(row)), 0);
  const remark = isEmpty.findIndex(
    (empty, row) =>
      empty && (wordsIn(row) > mostWords + 2 || (areCodes && wordsIn(row) > 1 && !/\d$/.test(sheet.cell(row, voter)))),
  );
  if (remark < 0) return;
  doubtRow(sheet, remark, say('row-like-remark', { label: sheet.cell(remark, voter) }), reading);
}

/** Asks about a row that may be no ballot. Once the caller has said which rows to leave out, it only warns. */
export function doubtRow(sheet: Sheet, row: number, doubt: Message, reading: Reading): void {
  if (reading.peek('ignoreRows') !== undefined) {
    return reading.warnOfEach('doubtful-row', (count) =>
      say('rows-counted-in-doubt', { count, line: sheet.lineOf(row), doubt }),
    );
  }
  const label = labelOfRow(sheet.rows[row]);
  // Leaving rows out by a mark would take ballots with it.
  if (kindOf(label) === 'text')
    throw undecided(sheet.lineOf(row), say('row-in-doubt', { doubt, label }), 'ignoreRows', [label]);
  throw ambiguous(sheet.lineOf(row), say('row-in-doubt-unlabelled', { doubt }));
}

/** A first ballot that was taken for the header would be lost. */
export function refuseBallotAsHeader(sheet: Sheet): void {
  const isValue = (column: number): boolean =>
    ['time', 'address'].includes(sheet.contents(column).kind) &&
    kindOf(sheet.header[column]) === sheet.contents(column).kind;
  if (!sheet.columns.some(isValue)) return;
  throw undecided(sheet.headerLine, say('table-header-like-ballot'), 'headerRows', ['0']);
}

/** A name with a comma and no quotes makes two titles, and moves every later candidate's votes. */
export function refuseSplitTitle(sheet: Sheet): void {
  const titles = sheet.header.findLastIndex(Boolean) + 1;
  const width = sheet.rows[0]?.length ?? titles;
  if (width >= titles || sheet.rows.some((row) => row.length !== width)) return;
  throw unreadable(sheet.headerLine, say('table-header-too-wide', { titles, width }));
}

/** A cast vote record writes 0 for no mark, and leaves a contest blank on the ballots that did not hold it. */
export function warnOfOtherBallots(sheet: Sheet, votes: readonly number[], reading: Reading): void {
  if (!sheet.table.marks.some(({ mark }) => mark === '0')) return;
  const blank = sheet.rows.filter((row) => votes.every((column) => !row[column])).length;
  if (blank === 0) return;
  reading.warn('blank-contest', say('rows-blank-in-contest', { count: blank }));
}

/** Where each row names one candidate, a column whose values recur, but never with the same candidate, may hold the voters. */
export function warnOfSplitBallots(sheet: Sheet, choices: number, others: readonly number[], reading: Reading): void {
  const { length } = sheet.rows;
  const voters = others.find((column) => {
    if (!['text', 'token', 'number'].includes(sheet.contents(column).kind)) return false;
    const cells = sheet.cells(column);
    const distinct = new Set(cells).size;
    if (cells.includes('') || distinct < FEWEST_VOTERS || distinct > 0.75 * length) return false;
    return new Set(cells.map((cell, row) => `${cell}\0${sheet.cell(row, choices)}`)).size === length;
  });
  if (voters === undefined) return;
  reading.warn('split-ballots', say('table-split-ballots', { title: sheet.nameOf(voters) }));
}

/** Qualtrics exports its author's previews and tests among the responses, and what it takes for spam. */
export function warnOfTestResponses(sheet: Sheet, reading: Reading): void {
  const [status, channel] = ['status', 'distributionChannel'].map((id) =>
    sheet.headings.findIndex(({ importId }) => importId === id),
  );
  if (status < 0 && channel < 0) return;
  const tests = [...sheet.rows.keys()].filter(
    (row) =>
      /^(1|2|8|9|12|17)$|preview|test|spam/i.test(sheet.cell(row, status)) ||
      /^(preview|test)$/i.test(sheet.cell(row, channel)),
  );
  if (tests.length === 0) return;
  const labels = tests.map((row) => labelOfRow(sheet.rows[row]));
  reading.warn(
    'test-responses',
    say('rows-marked-as-tests', { count: tests.length, line: sheet.lineOf(tests[0]), labels }),
  );
}

/** For a file whose candidates are whatever its titles or cells say. */
export function warnOfOddCandidates(candidates: CandidateList, reading: Reading): void {
  const ids = candidates.all().map(({ id }) => id);
  const odd = ids.filter((id) => NO_CANDIDATE.test(id));
  if (odd.length === 0 || odd.length === ids.length) return;
  reading.warn('doubtful-candidate', say('table-odd-candidates', { names: odd }));
}
