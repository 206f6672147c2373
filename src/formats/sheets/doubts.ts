// Signs that a table is not what it seems. Each would otherwise give a wrong election without a word.
import { addIfNew } from '../../collections.js';
import { quote, quoteAll } from '../../wording.js';
import { fold, type CandidateList } from '../candidate-list.js';
import { ambiguous, type Reading } from '../reading.js';
import { isNumber } from './numbers.js';
import type { Sheet } from './sheet.js';
import { CANDIDATE, keyOf } from './titles.js';

const NO_CANDIDATE =
  /^(-+|–|n\/a|none|nobody|blank|abstain(ed)?|abstention|spoil(ed|t)|void|(in)?valid|paid|present|eligible|voted|member|i (am|confirm|agree|consent)\b.*|.*\?)$/i;

export function refuseCandidatesInRows(sheet: Sheet, votes: readonly number[]): void {
  const areVoters = votes.every((column) =>
    /^(voter|ballot|respondent|participant)#?\d+$/.test(keyOf(sheet.header[column])),
  );
  if (!areVoters && sheet.find(...CANDIDATE) !== sheet.columns[0]) return;
  throw ambiguous(
    sheet.headerLine,
    'The candidates seem to be in rows. Transpose the table, so that each voter has a row. If each has, set "format" to "matrix".',
  );
}

export function refuseTally(sheet: Sheet, column: number): void {
  const isCount = /^(votes|count|approvals|tally|points)$/.test(keyOf(sheet.header[column]));
  const isBesideCandidates = ![-1, column].includes(sheet.find(...CANDIDATE));
  if (!(isCount || isBesideCandidates) || !sheet.cells(column).every((cell) => /^\d+$/.test(cell))) return;
  throw ambiguous(
    sheet.headerLine,
    `${quote(sheet.header[column])} seems to hold totals. Send each voter's ballot, since totals do not show who agrees with whom. ` +
      'If these are the numbers of candidates, set "column" to it.',
  );
}

/** A row with no vote whose label reads like a remark, where the voters' labels do not. */
export function refuseRemarks(sheet: Sheet, voter: number, votes: readonly number[]): void {
  const wordsIn = (row: number): number => sheet.cell(row, voter).split(/\s+/).length;
  const isEmpty = sheet.rows.map((_, row) => votes.every((column) => !sheet.cell(row, column)));
  const voting = [...isEmpty.keys()].filter((row) => !isEmpty[row]);
  if (voter < 0 || voting.length === 0 || voting.length === isEmpty.length) return;
  const areCodes = voting.every((row) => /\d$/.test(sheet.cell(row, voter)));
  const mostWords = voting.reduce((most, row) => Math.max(most, wordsIn(row)), 0);
  const remark = isEmpty.findIndex(
    (empty, row) =>
      empty && (wordsIn(row) > mostWords + 2 || (areCodes && wordsIn(row) > 1 && !/\d$/.test(sheet.cell(row, voter)))),
  );
  if (remark < 0) return;
  throw ambiguous(
    sheet.lineOf(remark),
    `${quote(sheet.cell(remark, voter))} may be a note or an empty ballot. Remove the row, or label it as the other voters are.`,
  );
}

/** Survey tools write the titles again below the header, in words and as codes. Those rows would pass for ballots. */
export function refuseSecondHeader(sheet: Sheet, others: readonly number[]): void {
  const repeatsTitle = (column: number): boolean =>
    keyOf(sheet.cell(0, column)) !== '' && keyOf(sheet.cell(0, column)) === keyOf(sheet.header[column] ?? '');
  if (sheet.rows.length === 0) return;
  const holdsCodes = sheet.rows[0].some((cell) => cell.startsWith('{"ImportId"'));
  if (!holdsCodes && others.filter(repeatsTitle).length < 2) return;
  throw ambiguous(sheet.lineOf(0), 'This row seems to be a second header. Keep one header row, and remove the others.');
}

/** The first row whose cell in this column has occurred before, or −1. */
export function firstRepeat(sheet: Sheet, column: number): number {
  const seen = new Set<string>();
  return sheet.rows.findIndex((_, row) => {
    const person = personIn(sheet.cell(row, column));
    return person !== '' && !addIfNew(seen, person);
  });
}

export function personIn(cell: string): string {
  return /^anon(ym\p{L}*|imo)?$/iu.test(cell) ? '' : fold(cell);
}

export function warnOfUnusedNumbers(sheet: Sheet, unused: readonly number[], reading: Reading): void {
  const titles = unused.filter((column) => sheet.cells(column).every(isNumber)).map((column) => sheet.header[column]);
  if (titles.length === 0) return;
  reading.warn(
    'unused-numbers',
    `The numbers in ${quoteAll(titles)} are not used. If they are weights, set "weightColumn".`,
  );
}

/** For a file whose candidates are whatever its titles or cells say. */
export function warnOfOddCandidates(candidates: CandidateList, reading: Reading): void {
  const ids = candidates.all().map(({ id }) => id);
  const odd = ids.filter((id) => NO_CANDIDATE.test(id));
  if (odd.length === 0 || odd.length === ids.length) return;
  reading.warn(
    'doubtful-candidate',
    `Counted as candidates: ${quoteAll(odd)}. If that is wrong, correct the file, or name such a column in "ignoreColumns".`,
  );
}
