import { quote, quoteAll } from '../../wording.js';
import type { Vote } from '../ballot-box.js';
import { ambiguous, type Reading } from '../reading.js';
import type { Roles } from './columns.js';
import { firstRepeat, personIn, refuseRemarks, refuseSecondHeader } from './doubts.js';
import { numberColumn } from './numbers.js';
import type { Sheet } from './sheet.js';
import { ACCOUNT, PLAIN_TOTAL } from './titles.js';

type VoterAt = (row: number) => Omit<Vote, 'approves'>;

/** Says how the columns were read, and returns the voter, weight and line of a row. */
export function voterReader(sheet: Sheet, { voter, weight, ignored }: Roles, reading: Reading): VoterAt {
  for (const option of ['voterColumn', 'weightColumn', 'ignoreColumns'] as const) reading.option(option);
  if (voter >= 0) reading.assume(`Column ${voter + 1} identifies the voters.`);
  reading.assume(
    weight < 0 ? 'Each voter has one vote.' : `The column ${quote(sheet.header[weight])} holds the weights.`,
  );
  if (ignored.length > 0)
    reading.assume(`These columns hold no votes: ${quoteAll(ignored.map((c) => sheet.header[c]))}.`);
  if (weight >= 0 && sheet.cells(weight).includes('0') && sheet.cells(weight).every((cell) => /^[01]$/.test(cell))) {
    const title = quote(sheet.header[weight]);
    reading.warn(
      'weights-like-marks',
      `The weights in ${title} are all 0 or 1. If that column is a candidate, rename it.`,
    );
  }
  const weightAt = weight < 0 ? undefined : numberColumn(sheet, weight, reading);
  const hasIds = voter >= 0 && sheet.cells(voter).filter(Boolean).length > sheet.rows.length / 2;
  const isRagged = sheet.rows.filter((row) => row.length === 1).length > 1;
  return (row) => {
    // A note among the rows would pass for an empty ballot, and raise the quota.
    const isAlone = sheet.rows[row].length === 1 && sheet.header.length > 1 && !isRagged;
    if (isAlone || (hasIds && !sheet.cell(row, voter))) {
      throw ambiguous(
        sheet.lineOf(row),
        'This row may be a note or a ballot. Remove it, or give it a voter and all its cells.',
      );
    }
    if (PLAIN_TOTAL.test(sheet.cell(row, voter))) {
      throw ambiguous(sheet.lineOf(row), 'This row may hold totals. Remove it, or give the voter another name.');
    }
    return { voter: sheet.cell(row, voter), weight: weightAt?.(row), line: () => sheet.lineOf(row) };
  };
}

/** As `voterReader`, where each row is a whole ballot. A form numbers its responses, so only an address shows a second one. */
export function ballotReader(sheet: Sheet, roles: Roles, reading: Reading): VoterAt {
  refuseSecondHeader(sheet, [roles.voter, roles.weight, ...roles.ignored]);
  refuseRemarks(sheet, roles.voter, roles.votes);
  const voterAt = voterReader(sheet, roles, reading);
  const skipped = reading.peek('ignoreColumns')?.map((title) => sheet.named('ignoreColumns', title)) ?? [];
  const repeating = (...keys: string[]): number => {
    const column = sheet.find(...keys);
    const isOpen =
      reading.peek('voterColumn') === undefined && roles.ignored.includes(column) && !skipped.includes(column);
    return isOpen && firstRepeat(sheet, column) >= 0 ? column : -1;
  };
  const account = repeating(...ACCOUNT);
  if (account >= 0) {
    reading.assume(`Rows with the same ${quote(sheet.header[account])} come from one voter.`);
    return (row) => ({ ...voterAt(row), voter: personIn(sheet.cell(row, account)) || voterAt(row).voter });
  }
  const name = repeating('name', 'votername', 'fullname');
  if (name >= 0 && roles.voter < 0) {
    reading.warn(
      'repeated-name',
      `The name on line ${sheet.lineOf(firstRepeat(sheet, name))} has occurred before, and both ballots count. ` +
        `If that is one voter, set "voterColumn" to ${quote(sheet.header[name])}.`,
    );
  }
  return voterAt;
}
