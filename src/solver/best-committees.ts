import { ascending } from '../arithmetic.js';
import type { Case, TwinOrder } from '../proofs/case.js';
import { isEarlier } from '../proofs/claim.js';
import type { Candidate } from '../election/election.js';

/** The best value seen so far, and the earliest committees that have it. */
export class BestCommittees {
  value = -1n;
  /** In tie order, and each in ascending order. */
  committees: (readonly Candidate[])[] = [];

  /** `wanted` is how many of the equally good must be the earliest ones. */
  constructor(private readonly wanted: 1 | 2) {}

  /** Takes an allowed committee, and says whether its value is the highest yet. */
  offer(members: readonly Candidate[], value: bigint, twins?: TwinOrder): boolean {
    if (value < this.value) return false;
    const isBetter = value > this.value;
    const all = [
      ...(isBetter ? [] : this.committees),
      ...(twins ? earliestTwo(members, twins) : [members.toSorted(ascending)]),
    ];
    const distinct = [...new Map(all.map((committee) => [committee.join(), committee])).values()];
    this.committees = distinct.sort((a, b) => (isEarlier(a, b) ? -1 : 1)).slice(0, this.wanted);
    this.value = value;
    return isBetter;
  }

  /** The committee that an equally good one must come before. Until there is one, any equal is of interest. */
  get last(): readonly Candidate[] | undefined {
    return this.committees.at(this.wanted - 1);
  }

  /** The least value at which a committee in this case would change anything. */
  neededIn(within: Case): bigint {
    return this.last && !within.hasEarlierThan(this.last) ? this.value + 1n : this.value;
  }
}

/** The first two ways to seat as many of each set of twins. The search itself only ever meets the first. */
function earliestTwo(members: readonly Candidate[], { earlier, later }: TwinOrder): Candidate[][] {
  const seated = new Set<Candidate>();
  for (let member of members.toSorted(ascending)) {
    while (earlier[member] >= 0 && !seated.has(earlier[member])) member = earlier[member];
    seated.add(member);
  }
  const first = [...seated].sort(ascending);
  const seat = first.findLastIndex((member) => later[member] >= 0 && !seated.has(later[member]));
  return seat < 0 ? [first] : [first, first.with(seat, later[first[seat]]).sort(ascending)];
}
