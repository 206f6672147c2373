import { ascending } from '../arithmetic.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { standInsFor } from './stand-ins.js';

/** Swaps members for more approved candidates, for as long as the group stays justifying. */
export function withMostApproved(election: Election, group: readonly Candidate[]): Candidate[] {
  const support = Tally.ofAll(election);
  let outsiders = outsidersOf(election, group);
  const coverage = new Coverage(election, group);
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const member of coverage.members.toSorted(ascending)) {
      const rivals = support.above(support.of(member), outsiders);
      if (rivals.length === 0) continue;
      coverage.remove(member);
      const [better = member] = support.greatest(standInsFor(coverage, rivals));
      coverage.add(better);
      if (better !== member) [outsiders, isSettled] = [outsidersOf(election, coverage.members), false];
    }
  }
  return coverage.members.toSorted(ascending);
}
