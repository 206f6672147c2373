import { maxima } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';

/** Says who best fills the next seat, given those who already sit. */
export interface Ranking {
  /** The best of these candidates, in tie order. */
  best(among: readonly Candidate[]): Candidate[];
  seat(candidate: Candidate): void;
}

/** Seats by the greatest gain. */
export function greedyRanking(gainsAfter: (members: readonly Candidate[]) => ArrayLike<bigint | number>): Ranking {
  const members: Candidate[] = [];
  let gains: ArrayLike<bigint | number> | undefined;
  return {
    best(among) {
      const known = (gains ??= gainsAfter(members));
      return maxima(among, (candidate) => known[candidate]);
    },
    seat(candidate) {
      members.push(candidate);
      gains = undefined;
    },
  };
}
