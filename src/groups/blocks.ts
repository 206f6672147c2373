import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { greedyCC } from './greedy-cc.js';
import { membersOf } from './group.js';

/**
 * The step that Theorems 3.2 and 5.1 share: a justifying set of at most k that holds a given candidate.
 * Either GreedyCC leaves a seat free, or its k members cover blocks of exactly n/k voters each, and the candidate
 * can replace the member of a block in which it has a supporter. Under Droop, or for a candidate whom nobody
 * approves, that can fail, and the answer is then null.
 */
export function seatingAnyone(election: Election): (candidate: Candidate) => Candidate[] | null {
  const greedy = membersOf(greedyCC(election));
  const coverage = new Coverage(election, greedy);
  return (candidate) => {
    if (greedy.includes(candidate)) return greedy;
    if (greedy.length < election.k) return [...greedy, candidate];
    coverage.add(candidate);
    const replaced = greedy.findLast((member) => coverage.canSpare(member));
    coverage.remove(candidate);
    return replaced === undefined ? null : [...greedy.filter((member) => member !== replaced), candidate];
  };
}
