import { quoteAll } from '../../wording.js';
import { undecided, type Reading } from '../reading.js';
import { markOf } from './marks.js';
import { isNumber } from './numbers.js';
import type { Sheet } from './sheet.js';
import { ABOUT_VOTER, isKnownTitle, keyOf, TOTAL, VOTER, WEIGHT } from './titles.js';

/** What each column of a sheet is for. A column that the sheet lacks is −1. */
export interface Roles {
  voter: number;
  weight: number;
  ignored: number[];
  /** The columns that are left to hold the votes. */
  votes: number[];
}

/** Whether most of a column's filled cells say yes or no. A stray cell is then an error, and not another layout. */
export function holdsMarks(sheet: Sheet, column: number): boolean {
  const filled = sheet.cells(column).filter(Boolean);
  return filled.filter((cell) => markOf(cell) !== undefined).length >= 0.6 * filled.length;
}

/** The roles that the titles give, and those that the caller's options do. */
export function rolesOf(sheet: Sheet, reading: Reading): Roles {
  const chosen = (option: 'voterColumn' | 'weightColumn'): number | undefined => {
    const title = reading.peek(option);
    return title === undefined ? undefined : sheet.named(option, title);
  };
  const skipped = reading.peek('ignoreColumns')?.map((title) => sheet.named('ignoreColumns', title)) ?? [];
  const [voterChoice, weightChoice] = [chosen('voterColumn'), chosen('weightColumn')];
  const open = sheet.columns.filter((column) => ![...skipped, voterChoice, weightChoice].includes(column));
  const titled = (keys: readonly string[]): number[] =>
    keys.flatMap((key) =>
      open.filter((column) => keyOf(sheet.header[column] ?? '') === key && !isCandidate(sheet, column, key)),
    );

  const weights = weightChoice === undefined ? titled(WEIGHT) : [weightChoice];
  if (weights.length > 1) {
    const titles = weights.map((column) => sheet.header[column]);
    const message = `Each of ${quoteAll(titles)} may be the weight. Set "weightColumn".`;
    throw undecided(sheet.headerLine, message, 'weightColumn', titles);
  }
  const voters = [...titled(VOTER), ...open.filter((column) => !sheet.header[column])];
  const [voter = -1, ...otherIds] = voterChoice === undefined ? voters : [voterChoice, ...voters];
  const otherWeights = titled(WEIGHT).filter((column) => !weights.includes(column) && !holdsMarks(sheet, column));
  const ignored = [...skipped, ...otherIds, ...otherWeights, ...titled(ABOUT_VOTER)];
  const [weight = -1] = weights;
  return { voter, weight, ignored, votes: open.filter((column) => ![voter, weight, ...ignored].includes(column)) };
}

/** Takes an unfamiliar first column as the voters' ids, where it can be neither votes nor weights. */
export function withLeadingIds(sheet: Sheet, roles: Roles): Roles {
  const [first, ...votes] = roles.votes;
  if (roles.voter >= 0 || first !== sheet.columns[0] || votes.length === 0) return roles;
  const cells = sheet.cells(first);
  const isSerial = cells.length > 2 && cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
  const isText = cells.some((cell) => cell && !isNumber(cell)) && !holdsMarks(sheet, first);
  return isSerial || isText ? { ...roles, voter: first, votes } : roles;
}

/** A candidate may be called "Time" or "No". Then the column holds nothing but marks, as no id or date does. */
function isCandidate(sheet: Sheet, column: number, key: string): boolean {
  if (column === sheet.columns[0] && isKnownTitle(key)) return false;
  if ([...WEIGHT, 'precinct'].includes(key)) return false;
  const cells = sheet.cells(column);
  if (!cells.some(Boolean) || cells.some((cell) => markOf(cell) === undefined)) return false;
  const marksIn = (row: number): number =>
    sheet.columns.filter((other) => !isKnownTitle(sheet.header[other] ?? '') && markOf(sheet.cell(row, other))).length;
  return !TOTAL.test(key) || cells.some((cell, row) => Number(cell) !== marksIn(row));
}
