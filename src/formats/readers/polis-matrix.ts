import { say } from '../../../messages/message.js';
import type { SheetFormat } from '../format.js';
import { unreadable, type Reading } from '../reading.js';
import type { Sheet } from '../sheets/sheet.js';
import { keyOf } from '../sheets/titles.js';

const SUMMARY = ['xid', 'groupid', 'ncomments', 'nvotes', 'nagree', 'ndisagree'];

/** participants-votes.csv: a row for each participant, and a numbered column for each comment. */
export const polisMatrix: SheetFormat = {
  name: 'polis-matrix',
  kind: 'sheet',
  detect: (sheet, reading) =>
    !setsRoles(reading) && sheet.find('participant') >= 0 && sheet.find('groupid', 'nvotes', 'nagree') >= 0,
  read(sheet, box) {
    const participant = sheet.require('participant');
    const comments = sheet.columns.filter((column) => /^\d+$/.test(sheet.header[column]));
    const stray = sheet.columns.find(
      (column) => column > participant && !comments.includes(column) && !SUMMARY.includes(keyOf(sheet.header[column])),
    );
    if (stray !== undefined) {
      throw unreadable(sheet.headerLine, say('polis-stray-column', { title: sheet.header[stray] ?? '' }));
    }
    sheet.show(sheet.columns, 'ignored', say('polis-summary-column'));
    sheet.show([participant], 'voter', say('polis-participant-column'));
    sheet.show(comments, 'candidate', say('polis-comment-column'));
    for (const column of comments) box.candidates.add({ id: sheet.header[column] }, sheet.headerLine);
    const agrees = agreementReader(sheet, box.reading);
    let seen = 0;
    sheet.rows.forEach((_, row) => {
      if (sheet.rows[row].length === 1) throw unreadable(sheet.lineOf(row), say('polis-row-of-one-cell'));
      const voted = comments.filter((column) => sheet.cell(row, column));
      seen += voted.length;
      const approves = voted.filter((column) => agrees(row, column)).map((column) => sheet.header[column]);
      box.add({ approves, voter: sheet.cell(row, participant), line: () => sheet.lineOf(row) });
    });
    warnOfUnseen(box.reading, seen, sheet.rows.length * comments.length);
  },
};

/** Polis fixes the roles of its columns, so a caller who sets them gets the general reading. */
function setsRoles(reading: Reading): boolean {
  return reading.peek('candidateColumns') !== undefined;
}

export function agreementReader(sheet: Sheet, reading: Reading): (row: number, column: number) => boolean {
  const agree = reading.option('agree') ?? 1;
  reading.assume(say('polis-agreement', { agree }));
  return (row, column) => {
    const cell = sheet.cell(row, column);
    const vote = /^([-−+]?[01])([.,]0+)?$/.exec(cell)?.[1];
    if (vote === undefined) throw unreadable(sheet.lineOf(row), say('polis-vote-unfit', { cell }));
    return Number(vote.replace('−', '-')) === agree;
  };
}

export function warnOfUnseen(reading: Reading, seen: number, possible: number): void {
  if (seen >= possible) return;
  const percentage = (100 * (1 - seen / possible)).toFixed(1);
  reading.warn('unseen-comments', say('unseen-comments', { percentage }));
}
