import { say } from '../../../messages/message.js';
import type { SheetFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { commentId, reactionReader, ReactionTally, type Reaction } from './polis-reactions.js';

interface TimedReaction {
  time: number;
  reaction: Reaction;
}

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
    sheet.show(sheet.columns, 'ignored', say('polis-log-detail-column'));
    sheet.show([voter], 'voter', say('approval-rows-joined'));
    sheet.show([comment], 'choices', say('polis-log-comment-column'));
    sheet.show([vote], 'mark', say('polis-log-vote-column'));
    const reactionAt = reactionReader(sheet, box.reading);
    const latest = new Map<string, Map<string, TimedReaction>>();
    box.candidates.sortNaturally();
    sheet.rows.forEach((_, row) => {
      const line = (): number => sheet.lineOf(row);
      const written = sheet.cell(row, timestamp);
      if (!/^\d{1,15}(\.0+)?$/.test(written) || !sheet.cell(row, voter)) {
        throw unreadable(line(), say('polis-log-row-unfit', { written }));
      }
      const id = box.candidates.discover(commentId(sheet.cell(row, comment)), line);
      const votes = latest.get(sheet.cell(row, voter)) ?? new Map<string, TimedReaction>();
      latest.set(sheet.cell(row, voter), votes);
      const earlier = votes.get(id);
      const time = Number(written);
      const reaction = reactionAt(row, vote);
      if (earlier?.time === time && earlier.reaction !== reaction) {
        box.reading.warnOfEach('simultaneous-votes', (count) => say('simultaneous-votes', { count, line: line() }));
      }
      if (!earlier || earlier.time <= time) votes.set(id, { time, reaction });
    });
    const tally = new ReactionTally();
    for (const votes of latest.values()) {
      for (const [id, { reaction }] of votes) tally.add(id, reaction);
      const agreed = [...votes].filter(([, { reaction }]) => reaction === 'agrees');
      box.add({ approves: agreed.map(([id]) => id), line: undefined });
    }
    const replaced = sheet.rows.length - tally.total;
    if (replaced > 0) box.reading.assume(say('polis-log-votes-replaced', { count: replaced }));
    tally.report(box, latest.size);
  },
};
