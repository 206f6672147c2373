// Which marks approve. Every cell is looked at, so that a late stray one is never dropped.
import { say } from '../../../messages/message.js';
import { ascending } from '../../arithmetic.js';
import { appendTo } from '../../collections.js';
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
interface SeenMark {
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
  const { seen, inColumn } = marksIn(sheet, columns);
  try {
    const stated = reading.option('approveMarks');
    if (stated) readStated(seen, stated, reading);
    else if (mayRank && areRanks(sheet, columns, seen, reading)) readRanks(sheet, seen, reading);
    else {
      readWords(sheet, seen, reading);
      warnOfOddColumn(sheet, columns, inColumn, reading);
    }
  } finally {
    sheet.table.marks = seen
      .slice(0, MOST_MARKS_SHOWN)
      .map(({ mark, count, approves }) => ({ mark: shown(mark), count, approves: approves ?? null }));
  }
  const voids = seen.filter(({ mark }) => meaningOf(mark) === 'void').reduce((sum, { count }) => sum + count, 0);
  if (voids > 0) reading.warn('non-votes', say('marks-void', { count: voids }));
  return (row) => {
    const cells = sheet.rows[row];
    const places: number[] = [];
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]];
      if (cell && inColumn[i].get(cell)?.approves) places.push(i);
    }
    return places;
  };
}

function marksIn(sheet: Sheet, columns: readonly number[]): { seen: SeenMark[]; inColumn: Map<string, SeenMark>[] } {
  const all = new Map<string, SeenMark>();
  const inColumn = columns.map(() => new Map<string, SeenMark>());
  const seenMarkOf = (cell: string, row: number, column: number): SeenMark => {
    const mark = cell.trim();
    const isLabel =
      mark !== '' && !meaningOf(mark) && !rankOf(mark) && sheet.labelsOf(column).map(fold).includes(fold(mark));
    const key = isLabel ? `\0${column}` : plainMark(mark);
    const seen = all.get(key) ?? { mark, count: 0, row, column, isLabel, approves: isLabel || undefined };
    all.set(key, seen);
    if (all.size <= MOST_MARKS + columns.length) return seen;
    throw ambiguous(sheet.lineOf(row), say('marks-too-many', { title: sheet.nameOf(column) }));
  };
  sheet.rows.forEach((cells, row) => {
    for (let i = 0; i < columns.length; i++) {
      const cell = cells[columns[i]] ?? '';
      let seen = inColumn[i].get(cell);
      if (!seen) inColumn[i].set(cell, (seen = seenMarkOf(cell, row, columns[i])));
      seen.count++;
    }
  });
  return { seen: [...all.values()], inColumn };
}

const marksOf = (seen: readonly SeenMark[]): string[] => seen.map(({ mark }) => mark).filter(Boolean);

function readStated(seen: SeenMark[], stated: readonly string[], reading: Reading): void {
  const approving = new Set(stated.map((mark) => plainMark(mark.normalize('NFC').trim())));
  for (const one of seen) one.approves = one.isLabel || (one.mark !== '' && approving.has(plainMark(one.mark)));
  if (!seen.some(({ approves }) => approves))
    throw unreadable(undefined, say('marks-stated-absent', { marks: marksOf(seen) }));
  reading.assume(say('marks-stated', { marks: stated }));
  const others = marksOf(seen.filter(({ approves, mark }) => !approves && markOf(mark) !== false));
  if (others.length > 0) reading.warn('marks-left-out', say('marks-left-out', { marks: others }));
}

/** Scores pass the number of candidates, or often lack a 1. Beside zeros, ranks must run from 1 without a gap.
 * A stray 2 among ones is no ranking either. */
function areRanks(sheet: Sheet, columns: readonly number[], seen: SeenMark[], reading: Reading): boolean {
  const ranks = seen.map(({ mark }) => rankOf(mark) ?? (markOf(mark) === false ? 0 : NaN));
  if (ranks.some(Number.isNaN) || !ranks.some((rank) => rank > 1)) return false;
  const rows = sheet.rows
    .slice(0, ROWS_SAMPLED)
    .map((_, row) => columns.flatMap((column) => rankOf(sheet.cell(row, column)) ?? []))
    .filter(({ length }) => length > 0);
  if (seen.some(({ mark }) => plainMark(mark) === '0'))
    return (
      rows.some(({ length }) => length > 1) &&
      rows.every((row) => row.toSorted(ascending).every((rank, i) => rank === i + 1))
    );
  if (reading.peek('approveTop') !== undefined) return true;
  const ranked = rows.filter((row) => row.includes(1) && (row.length === 1 || row.some((rank) => rank > 1)));
  return ranks.every((rank) => rank <= columns.length) && ranked.length >= 0.7 * rows.length;
}

function readRanks(sheet: Sheet, seen: SeenMark[], reading: Reading): void {
  const top = reading.option('approveTop');
  if (top === undefined) throw unreadable(sheet.lineOf(0), say('marks-like-ranks'), 'rankings');
  for (const one of seen) one.approves = (rankOf(one.mark) ?? NaN) <= (top === 'all' ? Infinity : top);
  reading.assume(top === 'all' ? say('marks-all-ranks') : say('marks-top-ranks', { top }));
}

function readWords(sheet: Sheet, seen: SeenMark[], reading: Reading): void {
  const meaning = (...some: (string | undefined)[]): SeenMark[] =>
    seen.filter(({ mark, isLabel }) => !isLabel && some.includes(meaningOf(mark)));
  const crosses = meaning('cross');
  const maybes = meaning('maybe');
  const unknown = meaning(undefined);
  for (const one of meaning('yes', 'tick', 'no', 'void')) one.approves = markOf(one.mark);
  const yeses = seen.filter(({ approves }) => approves);
  if (unknown.length > 0) throw notAMark(sheet, unknown, yeses.length + crosses.length + maybes.length === 0);

  if (crosses.length > 0) {
    const hasTicks = meaning('tick').length > 0;
    // Polls write ✔, ❌ and ❔, and leave a blank where the voter gave no answer.
    const isPoll = hasTicks && (maybes.length > 0 || crosses.every(({ mark }) => plainMark(mark) === '❌'));
    const saysNo = isPoll || (yeses.length > 0 && meaning('no', 'void').length === 0);
    if (hasTicks && !saysNo)
      throw ambiguous(sheet.lineOf(crosses[0].row), say('marks-crosses-unclear', { marks: marksOf(seen) }));
    if (saysNo) reading.warn('crosses-say-no', say('marks-crosses-say-no'));
    for (const one of crosses) one.approves = !saysNo;
  }
  if (maybes.length === 0) return;
  const top = reading.option('approveTop');
  if (top === undefined) {
    const [{ mark, row }] = maybes;
    throw undecided(sheet.lineOf(row), say('marks-maybe-unclear', { mark }), 'approveTop', ['1', '2']);
  }
  for (const one of maybes) one.approves = top !== 1;
  reading.assume(say('marks-maybe', { approves: top !== 1 }));
}

/** A column of "yes" or 1 among columns of "x" more likely holds dues or weights than votes. */
function warnOfOddColumn(
  sheet: Sheet,
  columns: readonly number[],
  inColumn: Map<string, SeenMark>[],
  reading: Reading,
): void {
  const columnsByMark = new Map<string, number[]>();
  inColumn.forEach((marks, i) => {
    const yeses = [...marks.values()].filter(({ approves }) => approves);
    for (const mark of new Set(yeses.map(({ mark, isLabel }) => (isLabel ? '' : mark))))
      appendTo(columnsByMark, mark, columns[i]);
  });
  if (columnsByMark.size !== 2) return;
  const [[mark, odd], [, usual]] = [...columnsByMark].sort(([, a], [, b]) => a.length - b.length);
  if (odd.length > 1 || usual.length < 2 || usual.includes(odd[0])) return;
  reading.warn(
    'doubtful-candidate',
    say('marks-odd-column', { title: sheet.nameOf(odd[0]), mark: mark || sheet.labelOf(odd[0]) }),
  );
}

function notAMark(sheet: Sheet, unknown: SeenMark[], lacksYes: boolean): Error {
  const [{ mark, row, column }] = unknown;
  const said = say('marks-unknown', { mark, title: sheet.nameOf(column), isNumber: isNumber(mark) });
  // One value settles it only where there is one word for yes.
  return lacksYes && unknown.length <= 2 && !isNumber(mark)
    ? undecided(sheet.lineOf(row), said, 'approveMarks', marksOf(unknown))
    : ambiguous(sheet.lineOf(row), said);
}
