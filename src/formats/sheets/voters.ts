import { say } from '../../../messages/message.js';
import { addIfNew } from '../../collections.js';
import type { Vote } from '../ballot-box.js';
import { fold } from '../candidate-list.js';
import type { Reading } from '../reading.js';
import type { Roles } from './columns.js';
import { isAnonymous } from './contents.js';
import { doubtRow, refuseBallotAsHeader, refuseRemarks, warnOfShortRow, warnOfTestResponses } from './doubts.js';
import { markOf } from './marks.js';
import { numberColumn } from './numbers.js';
import type { Sheet } from './sheet.js';
import { isKnownTitle, keyOf, NAME, PLAIN_TOTAL, RESULT } from './titles.js';

const MOST_WORDS_IN_NAME = 5;

type VoterAt = (row: number) => Omit<Vote, 'approves'>;

const isUnfilled = (cell: string): boolean => cell === '' || cell === '-' || cell === '–';

/** Says how the columns were read, and returns the voter, weight and line of a row. */
export function voterReader(sheet: Sheet, { voter, weight, ignored, votes }: Roles, reading: Reading): VoterAt {
  for (const option of ['voterColumn', 'weightColumn', 'ignoreColumns'] as const) reading.option(option);
  if (voter >= 0) reading.assume(say('table-voter-column', { column: voter + 1 }));
  reading.assume(weight < 0 ? say('table-unweighted') : say('table-weight-column', { title: sheet.header[weight] }));
  if (ignored.length > 0)
    reading.assume(say('table-ignored-columns', { titles: ignored.map((column) => sheet.header[column]) }));
  if (weight >= 0 && sheet.cells(weight).includes('0') && sheet.cells(weight).every((cell) => /^[01]$/.test(cell)))
    reading.warn('weights-like-marks', say('table-weights-like-marks', { title: sheet.header[weight] }));
  const weightAt = weight < 0 ? undefined : numberColumn(sheet, weight, reading);
  const hasIds = voter >= 0 && sheet.cells(voter).filter(Boolean).length > sheet.rows.length / 2;
  const isRagged = sheet.rows.filter((row) => row.length === 1).length > 1;
  /** A row without an id is an anonymous ballot if it has a time, say, or a vote and no totals' place. */
  const isAnonymousBallot = (row: number): boolean =>
    ignored.some((column) => !isUnfilled(sheet.cell(row, column))) ||
    (votes.some((column) => markOf(sheet.cell(row, column)) !== false) &&
      (row < sheet.rows.length - 1 || votes.some((column) => !/^\d*$/.test(sheet.cell(row, column)))));
  return (row) => {
    const id = sheet.cell(row, voter);
    // A note among the rows would pass for an empty ballot, and raise the quota.
    const isAlone = sheet.rows[row].length === 1 && sheet.headerWidth > 1 && !isRagged;
    if (isAlone || (hasIds && isUnfilled(id) && !isAnonymousBallot(row)))
      doubtRow(sheet, row, say('row-like-note'), reading);
    if (PLAIN_TOTAL.test(id)) doubtRow(sheet, row, say('row-like-totals'), reading);
    if (id.length < 12 && RESULT.test(id)) doubtRow(sheet, row, say('row-like-result'), reading);
    return { voter: id, weight: weightAt?.(row), line: () => sheet.lineOf(row) };
  };
}

/** As `voterReader`, where each row is a whole ballot. A form numbers its responses, so only an account shows a second one. */
export function ballotReader(sheet: Sheet, roles: Roles, reading: Reading): VoterAt {
  if (reading.peek('headerRows') === undefined) refuseBallotAsHeader(sheet);
  refuseRemarks(sheet, roles.voter, roles.votes, reading);
  const voterAt = voterReader(sheet, roles, reading);
  const accounts = roles.accounts.filter((column) => firstRepeat(sheet, column) >= 0);
  for (const column of accounts) reading.assume(say('table-account-column', { title: sheet.nameOf(column) }));
  if (accounts.length === 0 && reading.peek('voterColumn') === undefined) warnOfRepeatedNames(sheet, roles, reading);
  warnOfTestResponses(sheet, reading);
  warnOfShortRow(sheet, reading);
  const isAddress = sheet.contents(roles.voter).kind === 'address';
  const voters = new Map<string, string>();
  return (row) => {
    const vote = voterAt(row);
    const id = vote.voter ?? '';
    vote.voter = isAddress ? personIn(id) : isAnonymous(id) ? '' : id;
    if (accounts.length === 0) return vote;
    // A row belongs to the voter with whom it shares any account, or its id.
    const names = [...accounts.map((column) => personIn(sheet.cell(row, column))), vote.voter];
    const keys = names.flatMap((name, i) => (name ? `${i} ${name}` : []));
    vote.voter = keys.map((key) => voters.get(key)).find(Boolean) ?? names.find(Boolean) ?? '';
    for (const key of keys) voters.set(key, vote.voter);
    return vote;
  };
}

/** Two voters may share a name, so this is no refusal. A form's own ids only number its responses. */
function warnOfRepeatedNames(sheet: Sheet, { voter, ignored }: Roles, reading: Reading): void {
  if (voter >= 0 && !sheet.isForm()) return;
  const holdsNames = (column: number): boolean => {
    if (isKnownTitle(sheet.header[column])) return NAME.includes(keyOf(sheet.header[column]));
    const { kind, cells, isJoined } = sheet.contents(column);
    const isShort = cells.every((cell) => cell.split(' ').length <= MOST_WORDS_IN_NAME);
    if (kind !== 'text' || sheet.headings[column].isOutsideQuestions === true || !isShort || isJoined) return false;
    return new Set(sheet.cells(column)).size >= 0.75 * sheet.rows.length;
  };
  for (const column of ignored.filter(holdsNames)) {
    const row = firstRepeat(sheet, column);
    if (row < 0) continue;
    return reading.warn(
      'repeated-name',
      say('table-repeated-name', { line: sheet.lineOf(row), title: sheet.nameOf(column) }),
    );
  }
}

/** The first row whose cell in this column has occurred before, or −1. */
function firstRepeat(sheet: Sheet, column: number): number {
  const seen = new Set<string>();
  return sheet.rows.findIndex((_, row) => {
    const person = personIn(sheet.cell(row, column));
    return person !== '' && !addIfNew(seen, person);
  });
}

function personIn(cell: string): string {
  if (/^[!-~]+@[!-~]+$/.test(cell)) return cell.toLowerCase();
  return isAnonymous(cell) || markOf(cell) === false ? '' : fold(cell);
}
