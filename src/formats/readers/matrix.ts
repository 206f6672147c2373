import { say } from '../../../messages/message.js';
import type { BallotBox } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { chooseQuestion, likelyQuestion } from '../sheets/counted-question.js';
import {
  doubtUnanimous,
  refuseCandidatesInRows,
  refuseSplitTitle,
  warnOfOddCandidates,
  warnOfOtherBallots,
} from '../sheets/doubts.js';
import { markReader } from '../sheets/mark-columns.js';
import { markOf } from '../sheets/marks.js';
import { questionsOf } from '../sheets/questions.js';
import type { Sheet } from '../sheets/sheet.js';
import { ballotReader } from '../sheets/voters.js';

/** A row for each voter, and a column of marks for each candidate. */
export const matrix: SheetFormat = {
  name: 'matrix',
  kind: 'sheet',
  detect(sheet, reading) {
    const likely = likelyQuestion(sheet, reading);
    return (likely ? [likely] : questionsOf(sheet, reading)).some(({ kind }) => kind === 'marks');
  },
  read: (sheet, box) => readMatrix(sheet, box),
};

export function readMatrix(sheet: Sheet, box: BallotBox, { mayRank = true } = {}): void {
  const { reading } = box;
  const { header, headerLine } = sheet;
  if (sheet.table.header.length === 1 && sheet.hasIndentedTitle) refuseSplitTitle(sheet);
  const { question, roles } = chooseQuestion(sheet, reading);
  const isStated = reading.peek('candidateColumns') !== undefined;
  if (!isStated) sheet.refuseUntitled(roles.votes);
  if ((reading.peek('format') ?? reading.peek('votersAcross')) === undefined && !isStated)
    refuseCandidatesInRows(sheet, roles.votes);
  if (
    reading.peek('headerRows') === undefined &&
    roles.votes.every((column) => markOf(header[column]) !== undefined) &&
    roles.votes.some((column) => /^[01]$/.test(header[column]))
  ) {
    throw unreadable(headerLine, say('matrix-header-is-ballot'));
  }
  const idOf = (column: number): string =>
    (question.isGrid ? sheet.labelOf(column) : header[column]) || `${column + 1}`;
  const { votes } = roles;
  const ids = votes.map(idOf);
  votes.forEach((column, i) => sheet.showCandidate(column, ids[i]));
  const approvedIn = markReader(sheet, votes, reading, { mayRank });
  for (const id of ids) box.candidates.add({ id }, headerLine);
  warnOfOddCandidates(box.candidates, reading);
  const voterAt = ballotReader(sheet, roles, reading);
  const counts = votes.map(() => 0);
  sheet.rows.forEach((_, row) => {
    const places = approvedIn(row);
    for (const i of places) counts[i]++;
    const { voter, weight, line } = voterAt(row);
    box.add({ approves: places.map((i) => ids[i]), voter, weight, line });
  });
  doubtUnanimous(sheet, votes, counts, reading);
  if (question.isGrid) warnOfOtherBallots(sheet, votes, reading);
  // With weights, the totals may be weighted or not.
  if (roles.weight >= 0) return;
  const wrong = votes.findIndex(
    (column, i) => /^\d+$/.test(sheet.totals?.[column]?.trim() ?? '') && Number(sheet.totals?.[column]) !== counts[i],
  );
  if (wrong < 0) return;
  const stated = sheet.totals?.[votes[wrong]].trim() ?? '';
  reading.warn('count-mismatch', say('matrix-total-mismatch', { stated, id: ids[wrong], found: counts[wrong] }));
}
