// The rows of a table, turned where its voters stand across, and the rows that are no ballots.
import { range } from '../../arithmetic.js';
import { enforce, type Limits } from '../../limits.js';
import { BYTES_PER_CELL, cellAt, enforceWidth, type Grid } from '../text/delimited.js';
import { kindOf } from './contents.js';
import { markOf, meaningOf } from './marks.js';
import { isKnownTitle, PLAIN_TOTAL, TOTAL } from './titles.js';

type Rows = readonly (readonly string[])[];

/** Rows become columns, from the header down. The corner titled the candidates, so it goes. */
export function transposed(grid: Grid, headerRow: number, limits: Limits): Grid {
  const rows = grid.rows.slice(Math.max(0, headerRow));
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  enforceWidth(rows.length, limits);
  enforce(limits, 'parsedBytes', width * rows.length * BYTES_PER_CELL);
  return {
    rows: range(width).map((column) => rows.map((row, i) => (i + column === 0 ? '' : (row[column] ?? '')))),
    lineOf: () => grid.lineOf(Math.max(0, headerRow)),
  };
}

/** The rows that repeat the header, as when exports were pasted together. A ballot that repeats labels is told by its like. */
export function repeatedHeaders(header: Rows, rows: Rows): Set<number> {
  const found = new Set<number>();
  for (const titles of header) {
    if (titles.length < 2 || !['text', 'blank'].includes(kindOf(titles[0].trim()))) continue;
    const alike = range(rows.length).filter((row) => rows[row][0] === titles[0]);
    const same = alike.filter((row) => titles.every((title, column) => (rows[row][column] ?? '') === title));
    if (same.length === alike.length && same.length < rows.length / 2) for (const row of same) found.add(row);
  }
  return found;
}

/** Whether the last row holds totals. Only one row can sum up the others, and a second such row would be a ballot. */
export function endsWithTotals(header: readonly string[], rows: Rows, hasTotals: boolean): boolean {
  if (rows.length < 2) return false;
  const cells = rows[rows.length - 1].map((cell) => cell.trim());
  const [label, ...rest] = cells.filter(Boolean);
  const isFigure = (cell: string): boolean => /^(=|[-\d\s.,:()+'’%]+$)/.test(cell);
  // "Total Oil" may be a voter, so a longer label also needs a figure that is no mark.
  const isLabelled = PLAIN_TOTAL.test(label) || (TOTAL.test(label) && rest.some((cell) => markOf(cell) === undefined));
  return (
    (isLabelled && rest.every(isFigure) && (rest.length > 0 || !hasTotals)) ||
    (!hasTotals && sumsTheRows(cells, header, rows))
  );
}

/** Whether the last row counts the marks above it, whatever its label. Doodle writes yes:maybe:no. */
function sumsTheRows(cells: readonly string[], header: readonly string[], rows: Rows): boolean {
  const filled = range(cells.length).filter((column) => cells[column]);
  const isCount = (column: number): boolean => /^\d+(:\d+:\d+)?$/.test(cells[column]);
  const counts = filled.filter(
    (column) => isCount(column) && meaningOf(cellAt(rows[0], column)) && !isKnownTitle(header[column] ?? ''),
  );
  // A ballot's weight or rank may match such a count by chance.
  if (counts.length < 2 || filled.slice(1).some((column) => !/^\d/.test(cells[column]))) return false;
  const above = counts.map((column) => rows.slice(0, -1).map((row) => cellAt(row, column)));
  const isNoBallot =
    counts.some((column) => !meaningOf(cells[column])) || !above.some((marks) => marks.some((mark) => /\d/.test(mark)));
  return (
    isNoBallot &&
    above.every((marks, i) => marks.every(meaningOf) && marks.filter(markOf).length === parseInt(cells[counts[i]]))
  );
}
