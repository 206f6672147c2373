import { range } from '../arithmetic.js';
import type { Election } from '../election/election.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { membersOf, type Group } from '../groups/group.js';
import { standIns } from '../groups/stand-ins.js';
import type { Seat } from './seat.js';
import { SequentialPav } from './sequential-pav.js';

/** The group where it fits in k seats, and otherwise GreedyCC's, which always does. */
export function fitting(election: Election, group: Group): Pick<Group, 'members' | 'picks'> {
  if (group.members.length <= election.k) return group;
  const picks = greedyCC(election);
  return { members: membersOf(picks), picks };
}

/** The group, then the free seats by sequential PAV. Filling by approvals would give them all to the majority. */
export function defaultCommittee(election: Election, group: Group): Seat[] {
  const { members, picks } = fitting(election, group);
  const ranking = new SequentialPav(election);
  const outsiders = new Set(range(election.candidates.length));
  for (const member of members) {
    ranking.seat(member);
    outsiders.delete(member);
  }
  const free = range(election.k - members.length).map(() => {
    const pick = ranking.best([...outsiders]);
    ranking.seat(pick[0]);
    outsiders.delete(pick[0]);
    return pick;
  });
  const ties = picks ?? standIns(election, members, [...outsiders]);
  const losers = (tied: readonly number[]): number[] => tied.filter((candidate) => outsiders.has(candidate));
  return [
    ...members.map((candidate, i): Seat => ({ candidate, reason: 'representation', tiedWith: losers(ties[i]) })),
    ...free.map((pick): Seat => ({ candidate: pick[0], reason: 'proportional', tiedWith: losers(pick) })),
  ];
}
