import { say } from '../../../messages/message.js';
import type { BallotBox } from '../ballot-box.js';
import type { SheetFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { labelReader, splitChoices } from '../sheets/choice-cells.js';
import { rolesOf, type Roles } from '../sheets/columns.js';
import { chooseQuestion } from '../sheets/counted-question.js';
import { refuseTally, warnOfOddCandidates, warnOfSplitBallots } from '../sheets/doubts.js';
import { questionsOf, type SheetQuestion } from '../sheets/questions.js';
import type { Sheet } from '../sheets/sheet.js';
import { holdsVotes, isKnownTitle } from '../sheets/titles.js';
import { ballotReader } from '../sheets/voters.js';

/** A row for each voter, with all their choices in one cell, or in a column each. */
export const choices: SheetFormat = {
  name: 'choices',
  kind: 'sheet',
  // Any text is a table of one column, so something must show that it holds ballots.
  detect: (sheet, reading) =>
    (reading.peek('column') ?? reading.peek('choiceColumns')) !== undefined ||
    sheet.header.some((title) => isKnownTitle(title) || holdsVotes(title)) ||
    rolesOf(sheet, reading).ignored.length > 0 ||
    questionsOf(sheet, reading).some(
      ({ kind, columns: [column] }) =>
        kind === 'spread' ||
        sheet.contents(column).isJoined ||
        sheet.contents(column).cells.filter((cell) => cell.includes(';')).length >
          sheet.contents(column).cells.length / 4,
    ),
  read: (sheet, box) => readChoices(sheet, box),
};

export function readChoices(sheet: Sheet, box: BallotBox, separator?: 'semicolon'): void {
  const { question, roles } = chooseQuestion(sheet, box.reading);
  const [column, ...more] = question.columns;
  if (question.kind === 'spread') return readSpread(sheet, box, roles, question);
  if (more.length > 0) throw unreadable(sheet.headerLine, say('choices-are-marks'));
  if (box.reading.peek('column') === undefined) refuseTally(sheet, column);
  const voterAt = ballotReader(sheet, roles, box.reading);
  const idsOf = labelReader(box);
  const chosen = splitChoices(sheet, column, box, separator);
  if (roles.voter < 0 && chosen.every(({ length }) => length < 2))
    warnOfSplitBallots(sheet, column, roles.ignored, box.reading);
  chosen.forEach((labels, row) => {
    const vote = voterAt(row);
    box.add({ approves: idsOf(labels, vote.line), ...vote });
  });
  refuseMissingHeader(sheet, box, column);
  if (!box.sheet) warnOfOddCandidates(box.candidates, box.reading);
}

function readSpread(sheet: Sheet, box: BallotBox, roles: Roles, question: SheetQuestion): void {
  const { columns } = question;
  const titles = columns.map((column) => sheet.nameOf(column));
  const isRanked = box.reading.peek('approveTop') !== undefined || question.isRanked;
  if (!isRanked) {
    box.reading.warn('choices-joined', say('choices-joined', { titles }));
  }
  const voterAt = ballotReader(sheet, roles, box.reading);
  const idsOf = labelReader(box);
  sheet.rows.forEach((_, row) => {
    const vote = voterAt(row);
    const ranks = columns
      .map((column) => sheet.cell(row, column))
      .filter(Boolean)
      .map((label) => idsOf([label], vote.line));
    box.add({ approves: isRanked ? box.topOf(ranks, vote.line) : ranks.flat(), ...vote });
  });
  if (!box.sheet) warnOfOddCandidates(box.candidates, box.reading);
}

/** A first ballot that was taken for the header would be lost. */
export function refuseMissingHeader(sheet: Sheet, { candidates }: BallotBox, column: number): void {
  const title = sheet.header[column];
  if (!title.split(/[;,|]/).some((part) => candidates.find(part.trim()))) return;
  throw unreadable(sheet.headerLine, say('choices-title-is-choice', { title }));
}
