import { maxima } from '../arithmetic.js';
import { OPEN, SEATED, type Case } from '../proofs/case.js';
import type { Candidate, Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { TOLERANCE } from './lp-relaxation.js';
import type { SearchQuestion } from './question.js';

/** Chooses the candidate on whom a case is split. The choice affects speed alone, since the parts cover the case. */
export class SplitChoice {
  private support?: number[];

  constructor(private readonly question: SearchQuestion) {}

  /** A well-supported candidate whose share is far from whole. If all shares are whole, one whom the LP seats. */
  candidateFor(within: Case, shares: Float64Array, isWhole: boolean): Candidate {
    const open = within.all(OPEN);
    const { leaders, isBreakingTies, claim } = this.question;
    // Between tied committees, the earliest candidate on whom they differ decides.
    if (isBreakingTies && leaders?.last && (isWhole || holds(within, leaders.last))) return open[0];
    const support = (this.support ??= supportIn(claim.election));
    const doubt = (c: Candidate): number =>
      isWhole ? shares[c] : Math.max(0, shares[c] * (1 - shares[c]) - TOLERANCE / 2);
    const [candidate] = maxima(open, (c) => doubt(c) * support[c] ** 3);
    return decisiveTwin(within, shares, candidate);
  }
}

function holds({ states }: Case, members: readonly Candidate[]): boolean {
  const seated = new Set(members);
  return states.every((state, c) => state === OPEN || (state === SEATED) === seated.has(c));
}

/** The LP may hand a seat to any twin. The last one that their shares reach decides the most. */
function decisiveTwin({ states, twins: { earlier, later } }: Case, shares: Float64Array, one: Candidate): Candidate {
  let first = one;
  while (earlier[first] >= 0 && states[earlier[first]] === OPEN) first = earlier[first];
  const twins: Candidate[] = [];
  for (let c = first; c >= 0 && states[c] === OPEN; c = later[c]) twins.push(c);
  const seats = Math.ceil(twins.reduce((total, c) => total + shares[c], 0) - 1e-4);
  return twins[Math.max(0, seats - 1)];
}

/** Each candidate's share of all the weight, and never quite nothing. */
function supportIn(election: Election): number[] {
  return Tally.ofAll(election)
    .all()
    .map((support) => Number(support + 1n) / Number(election.total));
}
