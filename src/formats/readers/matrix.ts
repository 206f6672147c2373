import { appendTo } from '../../collections.js';
import { quote, quoteAll } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import { fold } from '../candidate-list.js';
import type { SheetFormat } from '../format.js';
import { ambiguous, undecided, unreadable } from '../reading.js';
import { holdsMarks, rolesOf, withLeadingIds, type Roles } from '../sheets/columns.js';
import { refuseCandidatesInRows, warnOfOddCandidates } from '../sheets/doubts.js';
import { markReader } from '../sheets/mark-columns.js';
import { markOf } from '../sheets/marks.js';
import type { Sheet } from '../sheets/sheet.js';
import { TIMESTAMP } from '../sheets/titles.js';
import { ballotReader } from '../sheets/voters.js';

/** Forms title a grid's columns `Question [Candidate]`. */
const GRID_TITLE = /^([^[]*)\[(.+)\]$/s;

/** A row for each voter, and a column of marks for each candidate. */
export const matrix: SheetFormat = {
  name: 'matrix',
  kind: 'sheet',
  detect(sheet, reading) {
    const [roles, wanted] = [rolesOf(sheet, reading), reading.peek('column')];
    const grids = gridsOf(sheet, roles);
    return wanted === undefined
      ? grids.size > 0 || isMatrix(sheet, roles)
      : [...grids.keys()].some((question) => fold(question) === fold(wanted));
  },
  read(sheet, box) {
    const roles = withLeadingIds(sheet, rolesOf(sheet, box.reading));
    if (box.reading.peek('format') === undefined && roles.votes.length > 0) refuseCandidatesInRows(sheet, roles.votes);
    const grids = gridsOf(sheet, roles);
    if (grids.size === 0) return readMatrix(sheet, box, roles);
    const wanted = box.reading.option('column');
    const chosen = [...grids].filter(([question]) => wanted === undefined || fold(question) === fold(wanted));
    if (chosen.length !== 1) {
      const questions = [...grids.keys()];
      throw undecided(
        sheet.headerLine,
        `Set "column" to the question to count: ${quoteAll(questions)}.`,
        'column',
        questions,
      );
    }
    const [[question, votes]] = chosen;
    const others = roles.votes.filter((column) => !votes.includes(column));
    if (wanted === undefined && others.length > 0) {
      box.reading.warn(
        'other-questions',
        `Only ${quote(question)} is counted, and not ${quoteAll(others.map((column) => sheet.header[column]))}. Set "column" to count another question.`,
      );
    }
    const idOf = (title: string): string => title.replace(GRID_TITLE, '$2').trim();
    readMatrix(sheet, box, { ...roles, votes, ignored: [...roles.ignored, ...others] }, idOf);
  },
};

/** The columns of each question that has several of marks. "Ann [Green]" is a candidate, and no question. */
function gridsOf(sheet: Sheet, { votes }: Roles): Map<string, number[]> {
  const grids = new Map<string, number[]>();
  for (const column of votes) {
    const question = GRID_TITLE.exec(sheet.header[column])?.[1].trim();
    if (question !== undefined && holdsMarks(sheet, column)) appendTo(grids, question, column);
  }
  const isForm = sheet.find(...TIMESTAMP) >= 0;
  return new Map(
    [...grids].filter(
      ([question, { length }]) => length > 1 && (isForm || /[?:]$/.test(question) || length === votes.length),
    ),
  );
}

function isMatrix(sheet: Sheet, roles: Roles): boolean {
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
  const markIn = markReader(sheet, votes, box.reading);
  const ids = votes.map((column) => idOf(header[column]));
  for (const id of ids) box.candidates.add({ id }, headerLine);
  warnOfOddCandidates(box.candidates, box.reading);
  const voterAt = ballotReader(sheet, roles, box.reading);
  const counts = votes.map(() => 0);
  sheet.rows.forEach((_, row) => {
    const approves = ids.filter((_, i) => {
      const mark = markIn(sheet.cell(row, votes[i]));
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
    'approvals: write 1 or 0. If the column holds all the choices, set "column" to it. ' +
    'If it is no candidate, name it in "weightColumn", "voterColumn" or "ignoreColumns".';
  return ambiguous(sheet.lineOf(row), message);
}
