// Which columns are about the voter. The cells decide, and a title only breaks a tie.
import { remembered } from '../../collections.js';
import { quote, quoteAll } from '../../wording.js';
import { undecided, type Reading } from '../reading.js';
import { markOf, meaningOf, rankOf } from './marks.js';
import { isNumber } from './numbers.js';
import type { Sheet } from './sheet.js';
import {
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

const known = new WeakMap<Sheet, Roles>();

export function rolesOf(sheet: Sheet, reading: Reading): Roles {
  return remembered(known, sheet, () => findRoles(sheet, reading));
}

/** The columns that an option lists. */
export function listed(sheet: Sheet, reading: Reading, option: 'ignoreColumns' | 'candidateColumns'): number[] {
  return [...new Set(reading.peek(option))].map((title) => sheet.named(option, title));
}

function findRoles(sheet: Sheet, reading: Reading): Roles {
  const open = new Set(sheet.columns);
  const roles: Roles = { voter: -1, weight: -1, accounts: [], ignored: [], votes: [] };
  const give = (column: number, role: 'voter' | 'weight' | 'ignored', why: string): void => {
    if (!open.delete(column)) return;
    if (role === 'ignored') roles.ignored.push(column);
    else roles[role] = column;
    sheet.show([column], role, why);
  };
  for (const role of ['voter', 'weight'] as const) {
    const title = reading.peek(`${role}Column`);
    if (title === undefined || (title === 'none' && sheet.matching(title).length === 0)) continue;
    open.add(sheet.named(`${role}Column`, title));
    give(sheet.named(`${role}Column`, title), role, `Set by "${role}Column".`);
  }
  for (const column of listed(sheet, reading, 'ignoreColumns')) give(column, 'ignored', 'Set by "ignoreColumns".');
  const wanted = sheet.matching(reading.peek('column'));
  const kept = new Set([...listed(sheet, reading, 'candidateColumns'), ...(wanted.length === 1 ? wanted : [])]);
  const free = (): number[] => [...open].filter((column) => !kept.has(column));
  const keys = sheet.header.map(keyOf);
  const titled = (some: readonly string[]): number[] => {
    const columns = free().filter((column) => some.includes(keys[column]) && !isCandidate(sheet, column));
    return columns.sort((a, b) => some.indexOf(keys[a]) - some.indexOf(keys[b]));
  };
  const seeksVoter = reading.peek('voterColumn') === undefined;
  const identify = (column: number, why: string): void =>
    give(column, seeksVoter && roles.voter < 0 ? 'voter' : 'ignored', why);

  const weights = titled(WEIGHT);
  // Weights that are all 1, or as small as ranks, would pass for a candidate's marks.
  const unsure = free().filter(
    (column) =>
      LIKE_WEIGHT.includes(keys[column]) &&
      open.size > 2 &&
      sheet.cells(column).every((cell) => cell !== '0' && isNumber(cell)),
  );
  if (reading.peek('weightColumn') !== undefined) {
    for (const column of [...weights, ...unsure])
      if (sheet.contents(column).kind !== 'mark' || roles.weight < 0) give(column, 'ignored', 'Not the weight.');
  } else if (weights.length > 1) {
    const titles = weights.map((column) => sheet.nameOf(column));
    const message = `Each of ${quoteAll(titles)} may be the weight. Set "weightColumn".`;
    throw undecided(sheet.headerLine, message, 'weightColumn', titles);
  } else if (weights.length === 1) give(weights[0], 'weight', 'Its title names a weight.');
  else if (unsure.length > 0) throw askForWeights(sheet, unsure);

  for (const column of titled(VOTER)) identify(column, 'Its title names an id.');
  const [first] = sheet.columns;
  if (free().includes(first) && open.size > 1 && roles.voter < 0 && leadsWithIds(sheet, free(), reading))
    identify(first, 'It comes first, and holds names or ids.');

  for (const column of free()) {
    const { kind, isDistinct, cells } = sheet.contents(column);
    const { isAside, part, isDoubtful } = sheet.headings[column];
    // Candidates may be dates, codes or addresses too.
    if (open.size === 1 || holdsVotes(sheet.header[column]) || (part && !isDoubtful)) continue;
    const isAccount = kind === 'address' || (kind !== 'mark' && ACCOUNT.test(keys[column]) && isUnasked(sheet, column));
    const isToken = kind === 'token' && isDistinct && cells.length > 2 && !isAside;
    if (isAccount || isToken) {
      if (seeksVoter) roles.accounts.push(column);
      give(column, 'ignored', isAccount ? 'It holds addresses.' : 'It holds a code for each voter.');
    } else if (
      kind === 'time' &&
      (column === first || cells.some((cell) => (isDistinct ? /:/ : /:\d\d:/).test(cell)))
    ) {
      give(column, 'ignored', 'It holds times.');
    } else if (isAside) give(column, 'ignored', 'The header puts it under no question.');
  }
  for (const column of titled(ABOUT_VOTER)) give(column, 'ignored', 'Its title describes the voter or the response.');
  if (seeksVoter) sheet.show(roles.accounts, 'voter', 'Rows that agree in it come from one voter.');
  if (roles.weight < 0 && reading.peek('weightColumn') === undefined) {
    const skipped = listed(sheet, reading, 'ignoreColumns');
    const unused = [...(seeksVoter && roles.voter >= 0 ? [roles.voter] : []), ...roles.ignored];
    const tally = unused.find((column) => !skipped.includes(column) && mayCountVoters(sheet, column, [...open]));
    if (tally !== undefined) {
      const title = quote(sheet.nameOf(tally));
      const message = `Each row counts once. If ${title} says how many voters cast that ballot, set "weightColumn" to ${title}.`;
      reading.warn('unused-numbers', message);
    }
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
  sheet.show(columns, 'undecided', 'It holds numbers, which may be weights.');
  const message = `The numbers in ${quoteAll(titles)} may be weights. Set "weightColumn" to their column, or to "none". If they are ids, set "voterColumn". If they are votes, set "column" or "candidateColumns".`;
  return undecided(sheet.headerLine, message, 'weightColumn', [...titles, 'none']);
}

/** "Email" is an account whatever it holds, but "Whom should we email?" is a question. */
function isUnasked(sheet: Sheet, column: number): boolean {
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
  const message = `${quote(title)} may number the voters, or rank a candidate. Set "voterColumn" to it, or to "none".`;
  throw undecided(sheet.headerLine, message, 'voterColumn', [sheet.nameOf(first), 'none']);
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
