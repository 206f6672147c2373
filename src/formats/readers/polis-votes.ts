import { counted, quote } from '../../wording.js';
import type { SheetFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { agreementReader, warnOfUnseen } from './polis-matrix.js';

/** votes.csv: a log of single votes. Of a participant's votes on one comment, the latest counts. */
export const polisVotes: SheetFormat = {
  name: 'polis-votes',
  kind: 'sheet',
  detect: (sheet) => ['commentid', 'voterid', 'vote'].every((key) => sheet.find(key) >= 0),
  read(sheet, box) {
    const [timestamp, comment, voter, vote] = ['timestamp', 'comment-id', 'voter-id', 'vote'].map((title) =>
      sheet.require(title),
    );
    sheet.refuseUntitled();
    sheet.show(sheet.columns, 'ignored', 'It describes the vote.');
    sheet.show([voter], 'voter', 'All rows of one voter make one ballot.');
    sheet.show([comment], 'choices', 'It names one comment in each row.');
    sheet.show([vote], 'mark', 'It says whether the row agrees.');
    const agrees = agreementReader(sheet, box.reading);
    const latest = new Map<string, Map<string, { time: number; approves: boolean }>>();
    box.candidates.sortNaturally();
    sheet.rows.forEach((_, row) => {
      const line = (): number => sheet.lineOf(row);
      const written = sheet.cell(row, timestamp);
      if (!/^\d{1,15}(\.0+)?$/.test(written) || !sheet.cell(row, voter)) {
        throw unreadable(
          line(),
          `A vote needs a voter and a timestamp in whole digits, not ${quote(written)}. Send the export as Polis wrote it.`,
        );
      }
      const id = box.candidates.discover(sheet.cell(row, comment), line);
      const votes = latest.get(sheet.cell(row, voter)) ?? new Map<string, { time: number; approves: boolean }>();
      latest.set(sheet.cell(row, voter), votes);
      const [earlier, time, approves] = [votes.get(id), Number(written), agrees(row, vote)];
      if (earlier?.time === time && earlier.approves !== approves) {
        box.reading.warnOfEach('simultaneous-votes', (count) => {
          return `${counted(count, 'vote has', 'votes have')} the timestamp of a different vote on the same comment, first on line ${line()}. The later line counts.`;
        });
      }
      if (!earlier || earlier.time <= time) votes.set(id, { time, approves });
    });
    let seen = 0;
    for (const votes of latest.values()) {
      seen += votes.size;
      box.add({ approves: [...votes].filter(([, { approves }]) => approves).map(([id]) => id), line: undefined });
    }
    if (seen < sheet.rows.length)
      box.reading.assume(`Later votes replace ${counted(sheet.rows.length - seen, 'earlier vote')}.`);
    warnOfUnseen(box.reading, seen, latest.size * box.candidates.size);
  },
};
