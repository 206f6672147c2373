import { descending } from '../arithmetic.js';
import { violations } from '../axioms/ejr-plus.js';
import type { Deadline } from '../deadline.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import type { Objective } from '../rules/objective.js';
import type { Requirements } from '../requirements/requirements.js';

/** Raises the objective by single swaps that keep the axiom and the requirements, for when no proof is in reach. */
export function improve(
  election: Election,
  requirements: Requirements,
  objective: Objective,
  start: readonly Candidate[],
  deadline: Deadline,
): Candidate[] {
  const members = [...start];
  const headcount = new Headcount(election, requirements, members);
  for (let seat = 0, unchanged = 0; unchanged < members.length; seat = (seat + 1) % members.length, unchanged++) {
    const holder = members[seat];
    const gains = objective.gains(members.toSpliced(seat, 1));
    const { imbalance } = headcount;
    const rivals = outsidersOf(election, members)
      .filter((rival) => gains[rival] > gains[holder] && headcount.allows(holder, rival, imbalance))
      .sort((a, b) => descending(gains[a], gains[b]));
    const better = rivals.find(
      (rival) =>
        deadline.hasPassed() || violations(election, members.with(seat, rival), requirements.levels).length === 0,
    );
    if (deadline.hasPassed()) break;
    if (better === undefined) continue;
    headcount.swap(holder, better);
    members[seat] = better;
    unchanged = 0;
  }
  return members;
}
