// Which marks approve. Every cell is looked at, so that a late stray one is never dropped.
import { appendTo } from '../../collections.js';
import { counted, quote, quoteAll } from '../../wording.js';
import { fold } from '../candidate-list.js';
import { ambiguous, undecided, unreadable, type Reading } from '../reading.js';
import { shown } from '../table.js';
import { ROWS_SAMPLED } from './header.js';
import { markOf, meaningOf, plainMark, rankOf } from './marks.js';
import { isNumber } from './numbers.js';
import type { Sheet } from './sheet.js';

const MOST_MARKS_SHOWN = 50;
const MOST_MARKS = 1000;

/** A mark, and the first cell that holds it. */
interface Met {
  mark: string;
  count: number;
  row: number;
  column: number;
  /** Whether it repeats its column's label. */
  isLabel: boolean;
  approves?: boolean;
}

/** Settles what the marks in these columns say, or asks. Returns the places in `columns` that a row approves. */
export function markReader(
  sheet: Sheet,
  columns: readonly number[],
  reading: Reading,
  { mayRank = true } = {},
): (row: number) => number[] {
  const { met, inColumn } = marksIn(sheet, columns);
  try {
    const stated = reading.option('approveMarks');
    if (stated) readStated(met, stated, reading);
    else if (mayRank && areRanks(sheet, columns, met, reading)) readRanks(sheet, met, reading);
    else {
      readWords(sheet, met, reading);
      warnOfOddColumn(sheet, columns, inColumn, reading);
    }
  } finally {
    sheet.table.marks = met
      .slice(0, MOST_MARKS_SHOWN)
      .map(({ mark, count, approves }) => ({ mark: shown(mark), count, approves: approves ?? null }));
  }
  const voids = met.filter(({ mark }) => meaningOf(mark) === 'void').reduce((sum, { count }) => sum + count, 0);
  if (voids > 0)
    reading.warn('non-votes', `Left out: ${counted(voids, 'undervote or overvote', 'undervotes or overvotes')}.`);
  return (row) => {
    const [cells, places]: [readonly string[], number[]] = [sheet.rows[row], []];
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]];
      if (cell && inColumn[i].get(cell)?.approves) places.push(i);
    }
    return places;
  };
}

function marksIn(sheet: Sheet, columns: readonly number[]): { met: Met[]; inColumn: Map<string, Met>[] } {
  const all = new Map<string, Met>();
  const inColumn = columns.map(() => new Map<string, Met>());
  const meet = (cell: string, row: number, column: number): Met => {
    const mark = cell.trim();
    const isLabel =
      mark !== '' && !meaningOf(mark) && !rankOf(mark) && sheet.labelsOf(column).map(fold).includes(fold(mark));
    const key = isLabel ? `\0${column}` : plainMark(mark);
    const met = all.get(key) ?? { mark, count: 0, row, column, isLabel, approves: isLabel || undefined };
    all.set(key, met);
    if (all.size <= MOST_MARKS + columns.length) return met;
    throw ambiguous(
      sheet.lineOf(row),
      `${quote(sheet.nameOf(column))} holds too many different texts for marks. Name it in "ignoreColumns".`,
    );
  };
  sheet.rows.forEach((cells, row) => {
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]] ?? '';
      let met = inColumn[i].get(cell);
      if (!met) inColumn[i].set(cell, (met = meet(cell, row, columns[i])));
      met.count++;
    }
  });
  return { met: [...all.values()], inColumn };
}

const marksOf = (met: readonly Met[]): string[] => met.map(({ mark }) => mark).filter(Boolean);

function readStated(met: Met[], stated: readonly string[], reading: Reading): void {
  const approving = new Set(stated.map((mark) => plainMark(mark.normalize('NFC').trim())));
  for (const one of met) one.approves = one.isLabel || (one.mark !== '' && approving.has(plainMark(one.mark)));
  if (!met.some(({ approves }) => approves))
    throw unreadable(undefined, `No cell holds a mark of "approveMarks". The marks are ${quoteAll(marksOf(met))}.`);
  reading.assume(`These marks approve, and no others: ${quoteAll(stated)}.`);
  const others = marksOf(met.filter(({ approves, mark }) => !approves && markOf(mark) !== false));
  if (others.length > 0) reading.warn('marks-left-out', `These marks do not approve: ${quoteAll(others)}.`);
}

/** Scores have zeros, pass the number of candidates, or often lack a 1. A stray 2 among ones is no ranking either. */
function areRanks(sheet: Sheet, columns: readonly number[], met: Met[], reading: Reading): boolean {
  const ranks = met.map(({ mark }) => rankOf(mark) ?? (markOf(mark) === false && plainMark(mark) !== '0' ? 0 : NaN));
  if (ranks.some(Number.isNaN) || !ranks.some((rank) => rank > 1)) return false;
  if (reading.peek('approveTop') !== undefined) return true;
  const rows = sheet.rows
    .slice(0, ROWS_SAMPLED)
    .map((_, row) => columns.flatMap((column) => rankOf(sheet.cell(row, column)) ?? []))
    .filter(({ length }) => length > 0);
  const ranked = rows.filter((row) => row.includes(1) && (row.length === 1 || row.some((rank) => rank > 1)));
  return ranks.every((rank) => rank <= columns.length) && ranked.length >= 0.7 * rows.length;
}

function readRanks(sheet: Sheet, met: Met[], reading: Reading): void {
  const top = reading.option('approveTop');
  if (top === undefined) {
    const message =
      'These cells look like ranks, which are not approvals. If 1 is the best, set "approveTop" to the number of ranks ' +
      'that count, or to "all". If they are scores, list those that approve in "approveMarks".';
    throw unreadable(sheet.lineOf(0), message, 'rankings');
  }
  for (const one of met) one.approves = (rankOf(one.mark) ?? NaN) <= (top === 'all' ? Infinity : top);
  reading.assume(`The cells are ranks, with 1 the best. ${top === 'all' ? 'All' : `Those up to ${top}`} approve.`);
}

function readWords(sheet: Sheet, met: Met[], reading: Reading): void {
  const meaning = (...some: (string | undefined)[]): Met[] =>
    met.filter(({ mark, isLabel }) => !isLabel && some.includes(meaningOf(mark)));
  const [crosses, maybes, unknown] = [meaning('cross'), meaning('maybe'), meaning(undefined)];
  for (const one of meaning('yes', 'tick', 'no', 'void')) one.approves = markOf(one.mark);
  const yeses = met.filter(({ approves }) => approves);
  if (unknown.length > 0) throw notAMark(sheet, unknown, yeses.length + crosses.length + maybes.length === 0);

  if (crosses.length > 0) {
    const hasTicks = meaning('tick').length > 0;
    // Polls write ✔, ❌ and ❔, and leave a blank where the voter gave no answer.
    const isPoll = hasTicks && (maybes.length > 0 || crosses.every(({ mark }) => plainMark(mark) === '❌'));
    const saysNo = isPoll || (yeses.length > 0 && meaning('no', 'void').length === 0);
    if (hasTicks && !saysNo) {
      const message = `Beside ticks, a cross may mean yes or no. List the marks that approve in "approveMarks": ${quoteAll(marksOf(met))}.`;
      throw ambiguous(sheet.lineOf(crosses[0].row), message);
    }
    if (saysNo)
      reading.warn('crosses-say-no', 'Other cells say yes, so a cross was read as no. If not, set "approveMarks".');
    for (const one of crosses) one.approves = !saysNo;
  }
  if (maybes.length === 0) return;
  const top = reading.option('approveTop');
  if (top === undefined) {
    const message = `${quote(maybes[0].mark)} is a maybe. Set "approveTop" to 1 to count only yes, or to 2 to count both.`;
    throw undecided(sheet.lineOf(maybes[0].row), message, 'approveTop', ['1', '2']);
  }
  for (const one of maybes) one.approves = top !== 1;
  reading.assume(top === 1 ? 'A maybe does not approve.' : 'A maybe approves.');
}

/** A column of "yes" or 1 among columns of "x" more likely holds dues or weights than votes. */
function warnOfOddColumn(
  sheet: Sheet,
  columns: readonly number[],
  inColumn: Map<string, Met>[],
  reading: Reading,
): void {
  const users = new Map<string, number[]>();
  inColumn.forEach((marks, i) => {
    const yeses = [...marks.values()].filter(({ approves }) => approves);
    for (const mark of new Set(yeses.map(({ mark, isLabel }) => (isLabel ? '' : mark))))
      appendTo(users, mark, columns[i]);
  });
  if (users.size !== 2) return;
  const [[mark, odd], [, usual]] = [...users].sort(([, a], [, b]) => a.length - b.length);
  if (odd.length > 1 || usual.length < 2 || usual.includes(odd[0])) return;
  reading.warn(
    'doubtful-candidate',
    `${quote(sheet.nameOf(odd[0]))} counts as a candidate, but only its column has the mark ${quote(mark || sheet.labelOf(odd[0]))}. If it is none, name it in "weightColumn" or "ignoreColumns".`,
  );
}

function notAMark(sheet: Sheet, unknown: Met[], lacksYes: boolean): Error {
  const [{ mark, row, column }] = unknown;
  const message =
    `${quote(mark)} in the column ${quote(sheet.nameOf(column))} is neither yes nor no. ` +
    (isNumber(mark) ? 'Ranks and scores are not approvals. ' : '') +
    'List all the marks that approve in "approveMarks". If the column holds all the choices, set "column" to it. ' +
    'If it is no candidate, name it in "weightColumn", "voterColumn" or "ignoreColumns".';
  // One value settles it only where there is one word for yes.
  return lacksYes && unknown.length <= 2 && !isNumber(mark)
    ? undecided(sheet.lineOf(row), message, 'approveMarks', marksOf(unknown))
    : ambiguous(sheet.lineOf(row), message);
}
