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

  /** Gives each comment its counts, and warns if not every participant saw every comment that stands. */
  report({ candidates, reading, sheet = [] }: BallotBox, participants: number): void {
    const rejected = new Set(sheet.filter(({ withdrawn }) => withdrawn).map(({ id }) => id));
    let cast = 0;
    let possible = 0;
    for (const comment of candidates.all()) {
      const { seen = 0, disagreed = 0 } = this.counts.get(comment.id) ?? {};
      comment.attributes = { [REACTIONS.seen]: String(seen), [REACTIONS.disagreed]: String(disagreed) };
      if (rejected.has(comment.id)) continue;
      cast += seen;
      possible += participants;
    }
    if (cast >= possible) return;
    const percentage = (100 * (1 - cast / possible)).toFixed(1);
    reading.warn('unseen-comments', say('unseen-comments', { percentage }));
  }
}
