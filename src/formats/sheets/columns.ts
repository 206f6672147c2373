// Which columns are about the voter. The cells decide, and a title only breaks a tie.
import { say, type Message } from '../../../messages/message.js';
import { remembered } from '../../collections.js';
import { undecided, type Reading } from '../reading.js';
import { markOf, meaningOf, rankOf } from './marks.js';
import { isNumber } from './numbers.js';
import type { Sheet } from './sheet.js';
import {
  ABOUT_RESPONSE,
  ABOUT_VOTER,
  ACCOUNT,
  holdsVotes,
  ID,
  isKnownTitle,
  keyOf,
  LIKE_WEIGHT,
  TOTAL,
  VOTER,
  WEIGHT,
} from './titles.js';

/** What each column of a sheet is for. A column that the sheet lacks is −1. */
export interface Roles {
  voter: number;
  weight: number;
  /** Further columns that show when two rows come from one voter. */
  accounts: number[];
  ignored: number[];
  /** The columns that are left to hold the votes. */
  votes: number[];
}

const rolesBySheet = new WeakMap<Sheet, Roles>();

export function rolesOf(sheet: Sheet, reading: Reading): Roles {
  return remembered(rolesBySheet, sheet, () => findRoles(sheet, reading));
}

/** The columns that an option lists. */
export function listedColumns(
  sheet: Sheet,
  reading: Reading,
  option: 'ignoreColumns' | 'candidateColumns' | 'choiceColumns',
): number[] {
  return [...new Set(reading.peek(option))].map((title) => sheet.named(option, title));
}

/** The columns that the caller says hold the votes. */
export function statedColumns(sheet: Sheet, reading: Reading): number[] {
  return listedColumns(sheet, reading, reading.peek('candidateColumns') ? 'candidateColumns' : 'choiceColumns');
}

function findRoles(sheet: Sheet, reading: Reading): Roles {
  const open = new Set(sheet.columns);
  const roles: Roles = { voter: -1, weight: -1, accounts: [], ignored: [], votes: [] };
  const assignRole = (column: number, role: 'voter' | 'weight' | 'ignored', why: Message): void => {
    if (!open.delete(column)) return;
    if (role === 'ignored') roles.ignored.push(column);
    else roles[role] = column;
    sheet.show([column], role, why);
  };
  for (const role of ['voter', 'weight'] as const) {
    const title = reading.peek(`${role}Column`);
    if (title === undefined || (title === 'none' && sheet.matching(title).length === 0)) continue;
    open.add(sheet.named(`${role}Column`, title));
    assignRole(sheet.named(`${role}Column`, title), role, say('column-set-by-option', { option: `${role}Column` }));
  }
  for (const column of listedColumns(sheet, reading, 'ignoreColumns'))
    assignRole(column, 'ignored', say('column-set-by-option', { option: 'ignoreColumns' }));
  const wanted = sheet.matching(reading.peek('column'));
  const kept = new Set([...statedColumns(sheet, reading), ...(wanted.length === 1 ? wanted : [])]);
  const free = (): number[] => [...open].filter((column) => !kept.has(column));
  const keys = sheet.header.map(keyOf);
  const titled = (some: readonly string[]): number[] => {
    const columns = free().filter((column) => some.includes(keys[column]) && !isCandidate(sheet, column));
    return columns.sort((a, b) => some.indexOf(keys[a]) - some.indexOf(keys[b]));
  };
  const seeksVoter = reading.peek('voterColumn') === undefined;
  const identify = (column: number, why: Message): void =>
    assignRole(column, seeksVoter && roles.voter < 0 ? 'voter' : 'ignored', why);

  for (const column of free())
    if (ABOUT_RESPONSE.test(sheet.header[column]) && sheet.contents(column).kind !== 'mark')
      assignRole(column, 'ignored', say('column-describes-voter'));
  const weights = titled(WEIGHT);
  // Weights that are all 1, or as small as ranks, would pass for a candidate's marks.
  const possibleWeights = free().filter(
    (column) =>
      LIKE_WEIGHT.includes(keys[column]) &&
      open.size > 2 &&
      sheet.cells(column).every((cell) => cell !== '0' && isNumber(cell)),
  );
  if (reading.peek('weightColumn') !== undefined) {
    for (const column of [...weights, ...possibleWeights])
      if (sheet.contents(column).kind !== 'mark' || roles.weight < 0)
        assignRole(column, 'ignored', say('column-not-the-weight'));
  } else if (weights.length > 1) {
    const titles = weights.map((column) => sheet.nameOf(column));
    throw undecided(sheet.headerLine, say('table-several-weights', { titles }), 'weightColumn', titles);
  } else if (weights.length === 1) assignRole(weights[0], 'weight', say('column-titled-as-weight'));
  else if (possibleWeights.length > 0) throw askForWeights(sheet, possibleWeights);

  for (const column of titled(VOTER)) identify(column, say('column-titled-as-id'));
  const [first] = sheet.columns;
  if (free().includes(first) && open.size > 1 && roles.voter < 0 && leadsWithIds(sheet, free(), reading))
    identify(first, say('column-leads-with-ids'));

  for (const column of free()) {
    const { kind, isDistinct, cells } = sheet.contents(column);
    const { isOutsideQuestions, part, mayBeWholeName } = sheet.headings[column];
    // Candidates may be dates, codes or addresses too.
    if (open.size === 1 || holdsVotes(sheet.header[column]) || (part && !mayBeWholeName)) continue;
    const isAccount =
      kind === 'address' || (kind !== 'mark' && ACCOUNT.test(keys[column]) && isNoQuestion(sheet, column));
    const isToken = kind === 'token' && isDistinct && cells.length > 2 && !isOutsideQuestions;
    if (isAccount || isToken) {
      if (seeksVoter) roles.accounts.push(column);
      assignRole(column, 'ignored', say(isAccount ? 'column-holds-addresses' : 'column-holds-codes'));
    } else if (
      kind === 'time' &&
      (column === first || cells.some((cell) => (isDistinct ? /:/ : /:\d\d:/).test(cell)))
    ) {
      assignRole(column, 'ignored', say('column-holds-times'));
    } else if (isOutsideQuestions) assignRole(column, 'ignored', say('column-under-no-question'));
  }
  for (const column of titled(ABOUT_VOTER)) assignRole(column, 'ignored', say('column-describes-voter'));
  if (seeksVoter) sheet.show(roles.accounts, 'voter', say('column-holds-accounts'));
  if (roles.weight < 0 && reading.peek('weightColumn') === undefined) {
    const skipped = listedColumns(sheet, reading, 'ignoreColumns');
    const unused = [...(seeksVoter && roles.voter >= 0 ? [roles.voter] : []), ...roles.ignored];
    const tally = unused.find((column) => !skipped.includes(column) && mayCountVoters(sheet, column, [...open]));
    if (tally !== undefined)
      reading.warn('unused-numbers', say('table-unused-ballot-counts', { title: sheet.nameOf(tally) }));
  }
  return { ...roles, votes: [...open] };
}

/** "Number" may number the rows and "Total" may add up a row's marks, but either may also say how often it was cast. */
function mayCountVoters(sheet: Sheet, column: number, votes: readonly number[]): boolean {
  if (!/^(number|total|sum)$/.test(keyOf(sheet.header[column]))) return false;
  const cells = sheet.cells(column);
  const marksIn = (row: number): number => votes.filter((other) => markOf(sheet.cell(row, other))).length;
  return (
    cells.every((cell) => /^[1-9]\d*$/.test(cell)) &&
    cells.some((cell, row) => row > 0 && Number(cell) <= Number(cells[row - 1])) &&
    cells.some((cell, row) => Number(cell) !== marksIn(row))
  );
}

export function askForWeights(sheet: Sheet, columns: number[]): Error {
  const titles = columns.map((column) => sheet.nameOf(column));
  sheet.show(columns, 'undecided', say('column-may-hold-weights'));
  return undecided(sheet.headerLine, say('table-possible-weights', { titles }), 'weightColumn', [...titles, 'none']);
}

/** "Email" is an account whatever it holds, but "Whom should we email?" is a question. */
function isNoQuestion(sheet: Sheet, column: number): boolean {
  return isKnownTitle(sheet.header[column]) || sheet.contents(column).kind === 'blank';
}

/** Whether the first column can be neither votes nor weights. */
function leadsWithIds(sheet: Sheet, [first, ...others]: number[], reading: Reading): boolean {
  const title = sheet.header[first];
  const { kind, isDistinct, isJoined, cells } = sheet.contents(first);
  const kinds = others.map((column) => sheet.contents(column).kind);
  if (kind === 'time' || kind === 'address' || ABOUT_VOTER.includes(keyOf(title))) return false;
  if (!title || (ID.test(title) && (kind !== 'mark' || kinds.includes('time')) && isDistinct)) return true;
  const namesChoices =
    kinds[0] === 'text' || sheet.contents(others[0]).cells.some((cell) => meaningOf(cell) === 'void');
  const isOneOfMany = [title, sheet.header[others[0]] ?? ''].every((text) => /\d$/.test(text));
  if (kind === 'mark' || kind === 'blank' || isJoined || (isOneOfMany && namesChoices)) return false;
  if (holdsVotes(title) && kinds.includes('text') && !/^ballot$/i.test(title)) return false;
  if (kind !== 'number') {
    if (kind === 'text' && sheet.contents(first).hasAmounts) return false;
    if (sheet.rows.length > 1 && cells.every((cell) => rankOf(cell) ?? meaningOf(cell))) return false;
    // Beside marks, even a name that recurs is a voter's, unless it is a mark of another language.
    const isShared = others.some((column) => cells.some((cell) => sheet.contents(column).values.has(cell)));
    if (isShared && kinds.every((other) => other === 'mark' || other === 'text') && !isDistinct) return false;
    if (kinds.includes('mark') && !kinds.includes('text')) return !isShared;
    const isBesideVotes = others.some(
      (column) => !isKnownTitle(sheet.header[column]) || holdsVotes(sheet.header[column]),
    );
    const recursLess =
      others.every((column) => sheet.contents(column).isJoined) && new Set(cells).size > cells.length / 2;
    return isBesideVotes && (isDistinct || recursLess) && !cells.some((cell) => cell.includes(';'));
  }
  if (kinds[0] === 'time' && isDistinct) return true;
  const start = Number(sheet.cell(0, first));
  const { length } = sheet.rows;
  if (length < 3 || !sheet.rows.every((_, row) => Number(sheet.cell(row, first)) === start + row)) return false;
  if (start + length > sheet.columns.length + 1 || !others.some((column) => sheet.contents(column).hasRanks))
    return true;
  // 1, 2, 3 beside ranks may be ranks too, and is if it ties with none.
  const ties = sheet.rows.some((_, row) => others.some((column) => sheet.cell(row, column) === sheet.cell(row, first)));
  if (!ties || reading.peek('voterColumn') !== undefined) return false;
  throw undecided(sheet.headerLine, say('table-ids-or-ranks', { title }), 'voterColumn', [sheet.nameOf(first), 'none']);
}

/** A candidate may be called "Time" or "No". Then the column holds nothing but marks, as no id or date does. */
function isCandidate(sheet: Sheet, column: number): boolean {
  const key = keyOf(sheet.header[column]);
  if (column === sheet.columns[0] && isKnownTitle(key)) return false;
  if ([...WEIGHT, 'precinct'].includes(key) || sheet.contents(column).kind !== 'mark') return false;
  const cells = sheet.cells(column);
  if (cells.some((cell) => !meaningOf(cell) && cell !== sheet.header[column])) return false;
  if (/^(comment|note|remark)s?$/.test(key) && cells.every((cell) => /^(n\/a|-|–)?$/i.test(cell))) return false;
  if (!TOTAL.test(key)) return true;
  const others = sheet.columns.filter((other) => !isKnownTitle(sheet.header[other]));
  return cells.some((cell, row) => Number(cell) !== others.filter((other) => markOf(sheet.cell(row, other))).length);
}
