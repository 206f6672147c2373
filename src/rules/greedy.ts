import { descending } from '../arithmetic.js';
import type { Election } from '../election/election.js';
import type { MaximizedName, OptimizingName } from './index.js';
import type { Objective } from './objective.js';
import { greedyRanking, type Ranking } from './ranking.js';
import { seqCC } from './seqcc.js';
import { SequentialThiele } from './sequential-thiele.js';
import { PAV, SLAV } from './thiele.js';

/** Seats whoever adds most to an objective, exactly, and without counting all ballots again for each seat. */
export function greedyFor(election: Election, name: OptimizingName | MaximizedName, { linear }: Objective): Ranking {
  switch (name) {
    case 'pav':
      return new SequentialThiele(election, PAV);
    case 'slav':
      return new SequentialThiele(election, SLAV);
    case 'cc':
    case 'coverage':
      return seqCC(election);
    case 'av':
    case 'sav':
    case 'approvals':
    case 'score': {
      // Gains never change, so their places in one sorted list stand in for them.
      const sorted = linear.toSorted(descending);
      const places = new Map(sorted.map((gain, place) => [gain, sorted.length - place]));
      const merits = Float64Array.from(linear, (gain) => places.get(gain) ?? 0);
      return greedyRanking(() => merits);
    }
  }
}
