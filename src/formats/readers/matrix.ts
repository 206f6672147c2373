import { quote } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { ambiguous, unreadable } from '../reading.js';
import { holdsMarks, rolesOf, voterReader, withLeadingIds, type Roles } from '../sheets/columns.js';
import { markOf } from '../sheets/marks.js';
import type { Sheet } from '../sheets/sheet.js';

/** A row for each voter, and a column of marks for each candidate. */
export const matrix: SheetFormat = {
  name: 'matrix',
  kind: 'sheet',
  detect: (sheet, reading) => reading.peek('column') === undefined && isMatrix(sheet, rolesOf(sheet, reading)),
  read: (sheet, box) => readMatrix(sheet, box, withLeadingIds(sheet, rolesOf(sheet, box.reading))),
};

export function isMatrix(sheet: Sheet, roles: Roles): boolean {
  const { votes } = withLeadingIds(sheet, roles);
  const marked = votes.filter((column) => holdsMarks(sheet, column) && sheet.cells(column).some(Boolean));
  const blank = votes.filter((column) => !sheet.cells(column).some(Boolean));
  return marked.length > 0
    ? 2 * (marked.length + blank.length) >= votes.length
    : blank.length === votes.length && votes.length > 1;
}

export function readMatrix(sheet: Sheet, box: BallotBox, roles: Roles, idOf = (title: string): string => title): void {
  const { header, headerLine } = sheet;
  const { votes } = roles;
  if (
    votes.length > 0 &&
    votes.every((column) => markOf(header[column]) !== undefined) &&
    votes.some((column) => /^[01]$/.test(header[column]))
  ) {
    throw unreadable(headerLine, 'This row looks like a ballot. Add a header row above it that names the candidates.');
  }
  const ids = votes.map((column) => idOf(header[column]));
  for (const id of ids) box.candidates.add({ id }, headerLine);
  const voterAt = voterReader(sheet, roles, box.reading);
  const counts = votes.map(() => 0);
  sheet.rows.forEach((_, row) => {
    const approves = ids.filter((_, i) => {
      const mark = markOf(sheet.cell(row, votes[i]));
      if (mark === undefined) throw notAMark(sheet, row, votes[i]);
      counts[i] += Number(mark);
      return mark;
    });
    box.add({ approves, ...voterAt(row) });
  });
  // With weights, the totals may be weighted or not.
  if (roles.weight >= 0) return;
  const wrong = votes.findIndex(
    (column, i) => /^\d+$/.test(sheet.totals?.[column]?.trim() ?? '') && Number(sheet.totals?.[column]) !== counts[i],
  );
  if (wrong >= 0)
    box.reading.checkCount(`approvals of ${quote(ids[wrong])}`, sheet.totals?.[votes[wrong]].trim(), counts[wrong]);
}

function notAMark(sheet: Sheet, row: number, column: number): Error {
  const message =
    `${quote(sheet.cell(row, column))} in the column ${quote(sheet.header[column])} is neither yes nor no. Ranks and scores are not ` +
    'approvals: write 1 or 0. If the column is no candidate, name it in "weightColumn", "voterColumn" or "ignoreColumns".';
  return ambiguous(sheet.lineOf(row), message);
}
