import { say } from '../../../messages/message.js';
import type { SheetFormat } from '../format.js';
import { unreadable, type Reading } from '../reading.js';
import { keyOf } from '../sheets/titles.js';
import { reactionReader, ReactionTally } from './polis-reactions.js';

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
    const reactionAt = reactionReader(sheet, box.reading);
    const votedIn = (row: number): number[] => comments.filter((column) => sheet.cell(row, column));
    const places = sheet.rows.map((cells, row) => {
      if (cells.length === 1) throw unreadable(sheet.lineOf(row), say('polis-row-of-one-cell'));
      const agreed = votedIn(row).filter((column) => reactionAt(row, column) === 'agrees');
      const approves = agreed.map((column) => sheet.header[column]);
      return box.add({ approves, voter: sheet.cell(row, participant), line: () => sheet.lineOf(row) });
    });
    const counted = [...places.keys()].filter((row) => box.counts(places[row]));
    const tally = new ReactionTally();
    for (const row of counted)
      for (const column of votedIn(row)) tally.add(sheet.header[column], reactionAt(row, column));
    tally.report(box, counted.length);
  },
};

/** Polis fixes the roles of its columns, so a caller who sets them gets the general reading. */
function setsRoles(reading: Reading): boolean {
  return reading.peek('candidateColumns') !== undefined;
}
