import type { AnyCommittee } from '../openapi/committee.js';
import type { CountOutcome } from './outcome.js';

export type MemberChange = { joining: string[]; leaving: string[] };

/** Who would join and who would leave, if the `others` sat in place of the `members`. */
export function changeOfMembers(members: readonly string[], others: readonly string[]): MemberChange {
  const before = new Set(members);
  const after = new Set(others);
  return { joining: others.filter((id) => !before.has(id)), leaving: members.filter((id) => !after.has(id)) };
}

export function areSameMembers(members: readonly string[] | null, others: readonly string[] | null): boolean {
  return JSON.stringify(members?.toSorted()) === JSON.stringify(others?.toSorted());
}

/** Members who sit only because the tie order put them before these rivals. */
export interface DecidingTie {
  winners: string[];
  rivals: string[];
  /** The answer names at most 100 rivals. */
  rivalCount: number;
}

/** A greedy algorithm names those who tied with its picks. Otherwise a seat for a group names all who could serve it. */
export function namesStandIns({
  request,
  answer: { committee, group },
}: Pick<CountOutcome, 'request' | 'answer'>): boolean {
  const seated = new Set(committee.members);
  const isGreedy = request.algorithm?.startsWith('greedy') && group.members.every((id) => seated.has(id));
  return !committee.rounds && !committee.objective && !isGreedy;
}

/** The ties between a member and those who could take the seat. A weaker stand-in did not tie. */
export function decidingTies({ request, answer }: Pick<CountOutcome, 'request' | 'answer'>): DecidingTie[] {
  const { committee, candidates } = answer;
  const support = new Map(candidates.map(({ id, support }) => [id, support]));
  const { joining, leaving } = changeOfMembers(committee.members ?? [], committee.alternative ?? []);
  const hasStandIns = namesStandIns({ request, answer });
  const ties = new Map<string, DecidingTie>();
  for (const { id, reason, tiedWith, tiedCount } of committee.seats) {
    // Where whole committees are scored, two may tie though their members do not: see `tiedCommittee`.
    if (joining.length > 1 && leaving.includes(id) && tiedWith.every((rival) => joining.includes(rival))) continue;
    const needsEquals = committee.objective !== undefined || (hasStandIns && reason === 'representation');
    const rivals = tiedWith.filter((rival) => !needsEquals || support.get(rival) === support.get(id));
    if (reason === 'included' || rivals.length === 0) continue;
    const key = JSON.stringify(rivals.toSorted());
    const tie = ties.get(key) ?? {
      winners: [],
      rivals,
      rivalCount: rivals.length < tiedWith.length ? rivals.length : tiedCount,
    };
    tie.winners.push(id);
    ties.set(key, tie);
  }
  return [...ties.values()];
}

/** How an equally good committee differs, unless one of the `ties` between candidates says so already. */
export function tiedCommittee(
  { members, alternative }: AnyCommittee,
  ties: readonly DecidingTie[],
): MemberChange | undefined {
  if (!members || !alternative) return undefined;
  const { joining, leaving } = changeOfMembers(members, alternative);
  const isTold = ties.some(({ winners, rivals }) => winners.includes(leaving[0]) && rivals.includes(joining[0]));
  return joining.length === 1 && isTold ? undefined : { joining, leaving };
}

/** A tied round that changed the later ones. */
export interface DecidingRound extends MemberChange {
  /** From 1. */
  round: number;
  winner: string;
  rival: string;
}

/** One for each other committee that a tied round could have led to. */
export function decidingRounds({ answer: { committee } }: Pick<CountOutcome, 'answer'>): DecidingRound[] {
  const found = new Map<string, DecidingRound>();
  committee.rounds?.forEach(({ id, otherwise }, i) => {
    if (!otherwise) return;
    const { joining, leaving } = changeOfMembers(committee.members ?? [], otherwise);
    const key = JSON.stringify([joining.toSorted(), leaving]);
    if (!found.has(key)) found.set(key, { round: i + 1, winner: id, rival: otherwise[i], joining, leaving });
  });
  return [...found.values()];
}
