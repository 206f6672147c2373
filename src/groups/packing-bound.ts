import { Coverage } from '../election/coverage.js';
import type { Election } from '../election/election.js';

/**
 * A quick lower bound on the smallest group. Each violated candidate needs a member whom one of its supporters
 * approves, so violated candidates with no such helper in common need one each.
 */
export function packingBound(election: Election): number {
  const { starts, items } = election.approvals;
  const claimed = new Uint8Array(election.candidates.length);
  const hasClaimedHelper = (ballot: number): boolean => {
    for (let i = starts[ballot]; i < starts[ballot + 1]; i++) if (claimed[items[i]]) return true;
    return false;
  };
  let bound = 0;
  for (const violated of new Coverage(election).violated()) {
    const ballots = election.supporters.at(violated);
    if (ballots.some(hasClaimedHelper)) continue;
    for (const ballot of ballots) for (let i = starts[ballot]; i < starts[ballot + 1]; i++) claimed[items[i]] = 1;
    bound++;
  }
  return bound;
}
