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
  readonly ranked: readonly Candidate[];

  constructor(
    private readonly bound: Bound,
    private readonly within: Case,
  ) {
    const { coefficients } = bound;
    this.ranked = within.all(OPEN).sort((a, b) => descending(coefficients[a], coefficients[b]));
    this.most = this.bestSet().reduce((total, member) => total + coefficients[member], bound.constant);
  }

  bestSet(): Candidate[] {
    return [...this.within.all(SEATED), ...this.ranked.slice(0, this.within.seatsLeft)];
  }

  /** Whether no set here has this value. Under a scale of 0, that means that there is no set here at all. */
  fallsShortOf(value: bigint): boolean {
    return this.most < this.bound.scale * value;
  }

  /** The open candidates whom every set of this value holds, and those whom none does. */
  settledBy(value: bigint): { seated: Candidate[]; barred: Candidate[] } {
    const { coefficients, scale } = this.bound;
    const [best, others] = [this.ranked.slice(0, this.within.seatsLeft), this.ranked.slice(this.within.seatsLeft)];
    const [last, next, margin] = [best.at(-1), others.at(0), this.most - scale * value];
    return {
      seated: best.filter((c) => next === undefined || coefficients[c] - coefficients[next] > margin),
      barred: others.filter((c) => last === undefined || coefficients[last] - coefficients[c] > margin),
    };
  }
}
