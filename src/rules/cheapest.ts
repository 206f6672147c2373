import type { Candidate, Election } from '../election/election.js';
import { choosingByTwins, twinsIn } from '../election/twins.js';
import type { Money } from './ledger.js';

/** What each candidate would cost their supporters. No cost may ever fall. */
export interface Costs {
  /** Floating-point numbers between which the cost is sure to lie. */
  bounds(candidate: Candidate): readonly [low: number, high: number];
  /** Undefined stands for an infinite cost. */
  exact(candidate: Candidate): Money | undefined;
}

/**
 * Finds the least cost. An old lower bound stays true, so most candidates are not looked at in most rounds, and only
 * those whom floating point cannot tell apart pay for exact arithmetic.
 */
export class Cheapest {
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private readonly isFresh: Uint8Array;
  private readonly known = new Map<Candidate, Money | undefined>();

  constructor(
    private readonly election: Election,
    private readonly costs: Costs,
  ) {
    const m = election.candidates.length;
    [this.lows, this.highs, this.isFresh] = [new Float64Array(m), new Float64Array(m), new Uint8Array(m)];
  }

  /** Those with the least cost, in their given order. Empty if every cost is infinite. */
  among(candidates: readonly Candidate[]): Candidate[] {
    return choosingByTwins(this.election, candidates, (distinct) => this.amongDistinct(distinct));
  }

  private amongDistinct(candidates: readonly Candidate[]): Candidate[] {
    const close = this.screen(candidates);
    if (close.length === 1 && this.highs[close[0]] < Infinity) return close;
    let [cheapest, least]: [Candidate[], Money?] = [[]];
    for (const candidate of close) {
      const cost = this.exact(candidate);
      if (!cost) continue;
      const saving = least ? least.units * cost.divisor - cost.units * least.divisor : 1n;
      if (saving > 0n) [cheapest, least] = [[candidate], cost];
      else if (saving === 0n) cheapest.push(candidate);
    }
    return cheapest;
  }

  /** Twins cost the same, so only the first is worked out. */
  exact(candidate: Candidate): Money | undefined {
    const [first] = twinsIn(this.election)[candidate];
    if (!this.known.has(first)) this.known.set(first, this.costs.exact(first));
    return this.known.get(first);
  }

  /** Call it when costs have risen. */
  forget(): void {
    this.isFresh.fill(0);
    this.known.clear();
  }

  private screen(candidates: readonly Candidate[]): Candidate[] {
    const { lows, highs, isFresh } = this;
    let ceiling = Number.MAX_VALUE;
    const refresh = (c: Candidate): void => {
      if (lows[c] > ceiling) return;
      if (!isFresh[c]) [[lows[c], highs[c]], isFresh[c]] = [this.costs.bounds(c), 1];
      ceiling = Math.min(ceiling, highs[c]);
    };
    if (candidates.length > 0) refresh(candidates.reduce((best, c) => (lows[c] < lows[best] ? c : best)));
    const hopeful = candidates.filter((c) => lows[c] <= ceiling);
    for (const candidate of hopeful.toSorted((a, b) => lows[a] - lows[b])) refresh(candidate);
    return hopeful.filter((c) => lows[c] <= ceiling);
  }
}
