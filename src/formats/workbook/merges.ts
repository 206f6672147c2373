import { say } from '../../../messages/message.js';
import { ambiguous, type Reading } from '../reading.js';
import { markOf } from '../sheets/marks.js';
import { addressOf, enforceCells, type WorksheetCells } from './cells.js';

/**
 * A merged cell stores its text once, and shows it in all its rows and columns. A title or an attribute holds for each
 * of them. A mark may be one vote or several, so among ballots it is refused.
 */
export function fillMerges({ rows, width, merges }: WorksheetCells, reading: Reading, holdsBallots: boolean): void {
  const markColumns = new Map<number, (text: string, row: number) => boolean>();
  const filledIn = rows.map((row) => row?.filter(Boolean).length ?? 0);
  const firstWide = filledIn.findIndex((count) => count > 1);
  let area = 0;
  for (const [first, last] of merges) {
    const text = rows[first.row]?.[first.column];
    if (!text) continue;
    const [bottom, right] = [Math.min(last.row, rows.length - 1), Math.min(last.column, width - 1)];
    enforceCells((area += Math.max(0, bottom - first.row + 1) * Math.max(1, right - first.column + 1)), reading.limits);
    // A row that holds nothing of its own only makes the row above it taller.
    const covered = rows.slice(first.row, bottom + 1).filter((row) => row !== undefined);
    const range = `${addressOf(first)}:${addressOf(last)}`;
    const isMark = markColumns.get(first.column) ?? markTest(rows, first.column);
    markColumns.set(first.column, isMark);
    const isWide = right > first.column;
    const headsColumns = isWide && (rows[bottom + 1] ?? []).slice(first.column + 1, right + 1).some(Boolean);
    const isAmongBallots = holdsBallots && first.row > firstWide;
    if (isAmongBallots && (covered.length > 1 || isWide) && isMark(text, first.row))
      throw ambiguous(first.row + 1, say('workbook-merged-mark', { mark: text, range }));
    if (isAmongBallots && covered.length > 1)
      reading.warnOfEach('merged-cells', () => say('workbook-merged-rows', { text, range }));
    // A title that is alone in its row stays one cell, or it would pass for the header.
    const end = headsColumns && filledIn[first.row] > 1 && !isAmongBallots ? right : first.column;
    for (const row of covered) for (let column = first.column; column <= end; column++) row[column] = text;
  }
}

/** A 1 is also a voter's number, or a weight. It is a mark where most of its column is, as is a repeat of the title. */
function markTest(rows: WorksheetCells['rows'], column: number): (text: string, row: number) => boolean {
  const filled = rows.flatMap((row) => row?.[column] ?? []);
  const titleRow = rows.findIndex((row) => row?.[column]);
  const holdsMarks = 2 * filled.filter((cell) => markOf(cell) !== undefined).length >= filled.length - 1;
  const isSerial = filled.length > 2 && filled.slice(1).every((cell, i) => Number(cell) === i + 1);
  return (text, row) =>
    (holdsMarks && !isSerial && markOf(text) !== undefined) || (row > titleRow && text === filled[0]);
}
