import { ascending } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { membersOf } from '../groups/group.js';
import { seatingAnyone } from '../groups/blocks.js';
import { committeesIn, families } from './families.js';

/** Up to `limit` distinct JR committees, and whether it is proved that there are no others. */
export function listCommittees(
  election: Election,
  limit: number,
  deadline: Deadline,
): { committees: Candidate[][]; complete: boolean } {
  const found = new Map<string, Candidate[]>();
  const complete = unlessOutOfTime(() => {
    for (const members of inTurn(election, deadline)) {
      const committee = members.toSorted(ascending);
      if (found.size === limit && !found.has(committee.join())) return false;
      found.set(committee.join(), committee);
      deadline.check();
    }
    return true;
  });
  return { committees: [...found.values()], complete: complete ?? false };
}

function* inTurn(election: Election, deadline: Deadline): Generator<Candidate[]> {
  yield* guaranteed(election);
  for (const family of families(election, deadline)) yield* committeesIn(family, election.k);
}

/** Theorem 3.2, in polynomial time: m − k + 1 committees, under Hare and if someone approves each candidate. */
export function* guaranteed(election: Election): Generator<Candidate[]> {
  const greedy = membersOf(greedyCC(election));
  if (greedy.length < election.k) {
    const allButOne = [...greedy, ...outsidersOf(election, greedy)].slice(0, election.k - 1);
    for (const last of outsidersOf(election, allButOne)) yield [...allButOne, last];
    return;
  }
  yield greedy;
  const seating = seatingAnyone(election);
  for (const outsider of outsidersOf(election, greedy)) {
    const committee = seating(outsider);
    if (committee) yield committee;
  }
}
