// What both exports of Polis share: how a vote is written, and what the votes on a comment add up to.
import { say } from '../../../messages/message.js';
import { REACTIONS } from '../../election/reactions.js';
import type { BallotBox } from '../ballot-box.js';
import { unreadable, type Reading } from '../reading.js';
import type { Sheet } from '../sheets/sheet.js';

export type Reaction = 'agrees' | 'disagrees' | 'passes';

/** 1, 0 or -1, however a spreadsheet has rewritten it. */
export function polisNumber(cell: string): number | undefined {
  const written = /^([-−+]?[01])([.,]0+)?$/.exec(cell)?.[1];
  return written === undefined ? undefined : Number(written.replace('−', '-'));
}

/** A comment's number, which a data frame may have saved as "7.0". */
export const commentId = (cell: string): string => cell.replace(/^(\d+)[.,]0+$/, '$1');

export function reactionReader(sheet: Sheet, reading: Reading): (row: number, column: number) => Reaction {
  const agree = reading.option('agree') ?? 1;
  reading.assume(say('polis-agreement', { agree }));
  return (row, column) => {
    const cell = sheet.cell(row, column);
    const vote = polisNumber(cell);
    if (vote === undefined) throw unreadable(sheet.lineOf(row), say('polis-vote-unfit', { cell }));
    if (vote === 0) return 'passes';
    return vote === agree ? 'agrees' : 'disagrees';
  };
}

export class ReactionTally {
  /** The votes on all comments. */
  total = 0;
  private readonly counts = new Map<string, { seen: number; disagreed: number }>();

  add(comment: string, reaction: Reaction): void {
    const count = this.counts.get(comment) ?? { seen: 0, disagreed: 0 };
    this.counts.set(comment, count);
    this.total++;
    count.seen++;
    if (reaction === 'disagrees') count.disagreed++;
  }

  /** Gives each comment its counts, and warns if not every participant saw every comment. */
  report({ candidates, reading }: BallotBox, participants: number): void {
    for (const comment of candidates.all()) {
      const { seen = 0, disagreed = 0 } = this.counts.get(comment.id) ?? {};
      comment.attributes = { [REACTIONS.seen]: String(seen), [REACTIONS.disagreed]: String(disagreed) };
    }
    const possible = participants * candidates.size;
    if (this.total >= possible) return;
    const percentage = (100 * (1 - this.total / possible)).toFixed(1);
    reading.warn('unseen-comments', say('unseen-comments', { percentage }));
  }
}
