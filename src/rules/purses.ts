import { ratio } from '../arithmetic.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { approximateWeights, weightOfAll } from '../election/tally.js';
import type { Costs } from './cheapest.js';
import { addTo, Ledger, type Money, type LedgerEntry } from './ledger.js';
import type { StartingLoads } from './seqphragmen.js';

/** The money with which a unit of weight starts, as a fraction: of seats, or of a budget's smallest steps. */
export interface Share {
  readonly units: bigint;
  readonly divisor: bigint;
}

export function equalShareOf({ budget, k, total }: Election): Share {
  return { units: budget?.amount ?? BigInt(k), divisor: total };
}

/**
 * The voters' money under Equal Shares, for each unit of weight. A ballot has paid the full price of each member
 * that it approves, or else all that it had. So the exact prices are all that must be kept.
 */
export class Purses implements Costs {
  private readonly ledger: Ledger;
  /** What counts as 1 in the ledger and in floating point: a seat, or the whole budget. */
  private readonly whole: bigint;
  private readonly budget: LedgerEntry;
  private readonly roughBudget: number;
  /** For each member, the entry of its price, and −1 for the others. */
  private readonly prices: Int32Array;
  private readonly isBroke: Uint8Array;
  private readonly weights: Float64Array;
  /** Sums of rounded exact prices, so errors do not compound. */
  private readonly spent: Float64Array;
  /** How far a rough amount of money may be off, as a share of the budget. */
  private readonly error: number;

  constructor(
    private readonly election: Election,
    share: Share,
  ) {
    const { k, budget, candidates, weights } = election;
    this.whole = budget?.amount ?? 1n;
    this.ledger = new Ledger(this.whole);
    this.budget = this.ledger.enter(share);
    this.roughBudget = ratio(share.units, share.divisor * this.whole);
    this.prices = new Int32Array(candidates.length).fill(-1);
    this.isBroke = new Uint8Array(weights.length);
    this.weights = approximateWeights(election);
    this.spent = new Float64Array(weights.length);
    this.error = (k + 16) * Number.EPSILON;
  }

  /** On the price for each unit of the cost, which is what the candidates are ranked by. */
  bounds(candidate: Candidate): [number, number] {
    const [low, high] = this.priceBounds(candidate);
    const cost = this.roughCostOf(candidate);
    return [low / cost, high / cost];
  }

  exact(candidate: Candidate): Money | undefined {
    const price = this.split(candidate)?.price;
    return price && { units: price.units * this.whole, divisor: price.divisor * this.costOf(candidate) };
  }

  /** The same in floating point. Infinite if the supporters cannot afford the candidate. */
  price(candidate: Candidate): number {
    const [low, high] = this.bounds(candidate);
    if (high <= low * (1 + 1e-10)) return (low + high) / 2;
    const price = this.exact(candidate);
    return price ? this.ledger.approximate(price) : Infinity;
  }

  /** False, and nobody pays, if the supporters cannot afford the candidate. */
  buy(candidate: Candidate): boolean {
    const split = this.split(candidate);
    if (!split) return false;
    const price = this.ledger.approximate(split.price);
    this.prices[candidate] = this.ledger.enter(split.price);
    for (const ballot of split.rich) this.spent[ballot] += price;
    for (const ballot of split.poor) [this.spent[ballot], this.isBroke[ballot]] = [this.roughBudget, 1];
    return true;
  }

  /** Loads of minus the money left, all raised by the budget, which changes no comparison and avoids cancellation. */
  asLoads(): StartingLoads {
    const { ledger, spent, error } = this;
    return { ledger, loads: spent, error, carriedBy: (ballots) => this.spentBy(ballots) };
  }

  private costOf(candidate: Candidate): bigint {
    return this.election.budget?.costs[candidate] ?? 1n;
  }

  private roughCostOf(candidate: Candidate): number {
    return Number(this.costOf(candidate)) / Number(this.whole);
  }

  /** The price lies between those for a slightly lower and a slightly higher cost. */
  private priceBounds(candidate: Candidate): [number, number] {
    const { total, supporters } = this.election;
    const cost = this.roughCostOf(candidate);
    const allMoney = this.roughBudget * Number(total);
    const margin = 2 * (allMoney * this.error + cost * (supporters.sizeOf(candidate) + 8) * Number.EPSILON);
    const low = this.roughPrice(candidate, cost - margin, 0);
    return [low, low < Infinity ? this.roughPrice(candidate, cost + margin, low) : low];
  }

  /** Raises the price until those who cannot pay it are made up for by the others. */
  private roughPrice(candidate: Candidate, cost: number, from: number): number {
    const { weights, spent, roughBudget } = this;
    const { starts, items } = this.election.supporters;
    for (let price = from, richBefore = -1; ;) {
      let [ofPoor, richWeight, rich] = [0, 0, 0];
      for (let i = starts[candidate], end = starts[candidate + 1]; i < end; i++) {
        const money = roughBudget - spent[items[i]];
        if (money <= price) ofPoor += weights[items[i]] * money;
        else [richWeight, rich] = [richWeight + weights[items[i]], rich + 1];
      }
      if (rich === richBefore) return price;
      if (rich === 0) return ofPoor >= cost ? price : Infinity;
      [price, richBefore] = [Math.max(price, (cost - ofPoor) / richWeight), rich];
    }
  }

  /** The same exactly, from the lower bound on: the price, who pays it in full, and who pays all that they have. */
  private split(candidate: Candidate): { price: Money; rich: Ballot[]; poor: Ballot[] } | undefined {
    const { election, ledger, spent, roughBudget } = this;
    const margin = 2 * this.error * roughBudget;
    const [low] = this.priceBounds(candidate);
    let [rich, poor]: Ballot[][] = [[], []];
    for (const ballot of election.supporters.at(candidate)) {
      if (!this.isBroke[ballot]) (roughBudget - spent[ballot] < low - margin ? poor : rich).push(ballot);
    }
    let owed = (ledger.one / this.whole) * this.costOf(candidate) - this.moneyOf(poor);
    while (rich.length > 0) {
      const price = { units: owed, divisor: weightOfAll(election, rich) };
      const rough = ledger.approximate(price);
      const [able, short]: Ballot[][] = [[], []];
      for (const ballot of rich) {
        const spare = roughBudget - spent[ballot] - rough;
        const isShort =
          Math.abs(spare) > margin
            ? spare < 0
            : this.moneyOf([ballot]) * price.divisor < price.units * election.weights[ballot];
        (isShort ? short : able).push(ballot);
      }
      if (short.length === 0) return { price, rich, poor };
      [rich, poor, owed] = [able, poor.concat(short), owed - this.moneyOf(short)];
    }
    return undefined;
  }

  private moneyOf(ballots: readonly Ballot[]): bigint {
    return weightOfAll(this.election, ballots) * this.ledger.at(this.budget) - this.spentBy(ballots);
  }

  private spentBy(ballots: readonly Ballot[]): bigint {
    const { prices, isBroke, election } = this;
    const { starts, items } = election.approvals;
    const payers = new Map<LedgerEntry, bigint>();
    for (const ballot of ballots) {
      const weight = election.weights[ballot];
      if (isBroke[ballot]) addTo(payers, this.budget, weight);
      else
        for (let i = starts[ballot]; i < starts[ballot + 1]; i++)
          if (prices[items[i]] >= 0) addTo(payers, prices[items[i]], weight);
    }
    return this.ledger.total(payers);
  }
}
