import { CandidateSet } from '../election/candidate-set.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import type { GreedyStep } from './group.js';

/**
 * GreedyCC (section 2): seat the candidate with the most unrepresented support until none reaches the quota.
 * From an empty start it takes at most k, and at most √(2n) times the fewest (Theorem 4.1).
 */
export function greedyCC(election: Election, start: readonly Candidate[] = []): GreedyStep[] {
  const coverage = new Coverage(election, start);
  const picks: GreedyStep[] = [];
  for (let pick = coverage.mostSupported(); coverage.deficit(pick[0]) > 0n; pick = coverage.mostSupported()) {
    coverage.add(pick[0]);
    picks.push(CandidateSet.of(pick));
  }
  return picks;
}
