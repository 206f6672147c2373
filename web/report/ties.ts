import type { Outcome } from './outcome.js';

/** Who would join and who would leave, if the `others` sat in place of the `members`. */
export function changeOfMembers(
  members: readonly string[],
  others: readonly string[],
): { joining: string[]; leaving: string[] } {
  const before = new Set(members);
  const after = new Set(others);
  return { joining: others.filter((id) => !before.has(id)), leaving: members.filter((id) => !after.has(id)) };
}

/** Members who sit only because the tie order put them before these rivals. */
export interface DecidingTie {
  winners: string[];
  rivals: string[];
  /** The answer names at most 100 rivals. */
  rivalCount: number;
}

/** The ties between a member and those who could take the seat. A weaker stand-in did not tie. */
export function decidingTies({
  request,
  answer: { committee, group, candidates },
}: Pick<Outcome, 'request' | 'answer'>): DecidingTie[] {
  const { seats, rounds, objective } = committee;
  const seated = new Set(committee.members);
  const support = new Map(candidates.map(({ id, support }) => [id, support]));
  // A greedy algorithm names those who tied with its picks. Otherwise all are named who could serve the same voters.
  const isGreedy = request.algorithm?.startsWith('greedy') && group.members.every((id) => seated.has(id));
  const namesStandIns = !rounds && !objective && !isGreedy;
  const ties = new Map<string, DecidingTie>();
  for (const { id, reason, tiedWith, tiedCount } of seats) {
    const needsEquals = namesStandIns && reason === 'representation';
    const rivals = tiedWith.filter((rival) => !needsEquals || support.get(rival) === support.get(id));
    if (reason === 'included' || rivals.length === 0) continue;
    const key = JSON.stringify(rivals.toSorted());
    const tie = ties.get(key) ?? { winners: [], rivals, rivalCount: needsEquals ? rivals.length : tiedCount };
    tie.winners.push(id);
    ties.set(key, tie);
  }
  return [...ties.values()];
}

/** A tied round that changed the later ones. */
export interface DecidingRound {
  /** From 1. */
  round: number;
  winner: string;
  rival: string;
  joining: string[];
  leaving: string[];
}

/** One for each other committee that a tied round could have led to. */
export function decidingRounds({ answer: { committee } }: Pick<Outcome, 'answer'>): DecidingRound[] {
  const found = new Map<string, DecidingRound>();
  committee.rounds?.forEach(({ id, otherwise }, i) => {
    if (!otherwise) return;
    const { joining, leaving } = changeOfMembers(committee.members ?? [], otherwise);
    const key = JSON.stringify([joining.toSorted(), leaving]);
    if (!found.has(key)) found.set(key, { round: i + 1, winner: id, rival: otherwise[i], joining, leaving });
  });
  return [...found.values()];
}
