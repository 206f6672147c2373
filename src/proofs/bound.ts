import { descending } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import { OPEN, SEATED, type Case } from './case.js';
import type { Claim } from './claim.js';
import type { Row } from './row.js';

/** For every set that a claim speaks of, `scale` × its value ≤ `constant` + the sum of its members' coefficients. */
export interface Bound {
  readonly scale: bigint;
  readonly constant: bigint;
  readonly coefficients: readonly bigint[];
}

/** The sum of rows, each times its multiplier. Those of each part must add up to `scale`. */
export function combine(claim: Claim, scale: bigint, terms: Iterable<readonly [Row, bigint]>): Bound {
  const coefficients = claim.election.candidates.map((_, c) => scale * (claim.objective?.linear[c] ?? 0n));
  let constant = 0n;
  for (const [{ candidates, values, constant: own }, multiplier] of terms) {
    constant += multiplier * own;
    for (let i = 0; i < candidates.length; i++) coefficients[candidates[i]] += multiplier * values[i];
  }
  return { scale, constant, coefficients };
}

/** The most that a bound grants any set in a case that is not empty. */
export class Reach {
  readonly most: bigint;
  /** The open candidates, best first. The set that reaches most has the first of them. */
  private readonly ranked: readonly Candidate[];
  /** How many of them: one for each seat that is left, or else all whose coefficient helps. */
  private readonly taken: number;

  constructor(
    private readonly bound: Bound,
    private readonly within: Case,
  ) {
    const { coefficients } = bound;
    this.ranked = within.all(OPEN).sort((a, b) => descending(coefficients[a], coefficients[b]));
    this.taken = within.isAnySize ? this.ranked.filter((c) => coefficients[c] > 0n).length : within.seatsLeft;
    this.most = this.bestSet().reduce((total, member) => total + coefficients[member], bound.constant);
  }

  bestSet(): Candidate[] {
    return [...this.within.all(SEATED), ...this.ranked.slice(0, this.taken)];
  }

  /** Whether no set here has this value. Under a scale of 0, that means that there is no set here at all. */
  fallsShortOf(value: bigint): boolean {
    return this.most < this.bound.scale * value;
  }

  /** The open candidates whom every set of this value holds, and those whom none does. */
  settledBy(value: bigint): { seated: Candidate[]; barred: Candidate[] } {
    const { coefficients, scale } = this.bound;
    const best = this.ranked.slice(0, this.taken);
    const others = this.ranked.slice(this.taken);
    const margin = this.most - scale * value;
    // Where the size is free, a candidate is exchanged for nobody.
    const worthOf = (c?: Candidate): bigint | undefined =>
      this.within.isAnySize ? 0n : c === undefined ? c : coefficients[c];
    const last = worthOf(best.at(-1));
    const next = worthOf(others.at(0));
    return {
      seated: best.filter((c) => next === undefined || coefficients[c] - next > margin),
      barred: others.filter((c) => last === undefined || last - coefficients[c] > margin),
    };
  }
}
