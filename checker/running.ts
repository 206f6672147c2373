/** A count that goes round by round. */
import { compareRatios, type Ratio } from './arithmetic.js';
import type { Poll } from './election.js';

/** One way of counting. The best candidate has the most votes, and seating someone never raises another's votes. */
export interface Stage {
  /** Undefined for a candidate whom this stage cannot seat, now or later. */
  votes(candidate: number): Ratio | undefined;
  seat(candidate: number): void;
  /** For purchases from a budget: what each unit of weight starts with. */
  share?: Ratio;
}

interface RankedCandidate {
  candidate: number;
  votes: Ratio;
  /** How many were seated when the votes were counted. */
  seated: number;
}

const worstFirst = (a: RankedCandidate, b: RankedCandidate): number =>
  compareRatios(a.votes, b.votes) || b.candidate - a.candidate;

/**
 * Yields the best candidate of each round, who leaves the running, and is then seated unless `members` lacks them. When
 * a stage can seat nobody, the next takes over. Old votes are an upper bound, so only the leader's are counted afresh.
 */
export function* rounds(poll: Poll, stages: Stage[], candidates: number[], members?: Set<number>): Generator<number> {
  const running = new Set(candidates);
  let seated = 0;
  for (const stage of stages) {
    const counted = (candidate: number): RankedCandidate | undefined => {
      poll.watch.tick();
      const votes = stage.votes(candidate);
      return votes && { candidate, votes, seated };
    };
    const queue = [...running].flatMap((candidate) => counted(candidate) ?? []).sort(worstFirst);
    for (let leader = queue.pop(); leader; leader = queue.pop()) {
      if (leader.seated < seated) {
        const fresh = counted(leader.candidate);
        if (fresh) queue.splice(placeFor(queue, fresh), 0, fresh);
        continue;
      }
      running.delete(leader.candidate);
      yield leader.candidate;
      if (members && !members.has(leader.candidate)) continue;
      stage.seat(leader.candidate);
      seated++;
    }
  }
}

function placeFor(queue: RankedCandidate[], runner: RankedCandidate): number {
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (worstFirst(queue[middle], runner) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
