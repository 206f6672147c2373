import type { Outcome } from './outcome.js';

/** Members who sit only because the tie order put them before these rivals. */
export interface DecidingTie {
  winners: string[];
  rivals: string[];
  /** The answer names at most 100 rivals. */
  rivalCount: number;
}

/** The ties that changed who sits. One between two members did not, and neither did a weaker stand-in. */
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
