import { ratio } from '../arithmetic.js';
import type { BudgetElection } from '../election/budget.js';
import type { Candidate } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import type { Share } from './purses.js';

/**
 * The purchases of Equal Shares in floating point, for the hundreds of trials of Add1. It gives up on any call that is
 * too close, so what it does return is exact.
 *
 * A purchase takes a fixed cost from the voters, and whoever had more before has no less after. So it never widens the
 * total by which their money is off, and only its own rounding adds to that `error`. A project's true price then lies
 * between its prices for a cost that is lower and higher by the error.
 */
export class QuickPurchases {
  private readonly weights: Float64Array;
  private readonly money: Float64Array;
  private readonly costs: number[];
  private readonly support: number[];
  /** For each project, the bounds on its votes when it was last priced. Votes never rise, so the upper one holds. */
  private readonly most: Float64Array;
  private readonly least: Float64Array;
  private readonly prices: Float64Array;
  /** Its votes, where each supporter either pays in full or has nothing. They are then a whole number, and exact. */
  private readonly wholeVotes: Float64Array;
  private error = 0;
  /** Whether it is sure who has nothing left. */
  private areBrokeKnown = true;

  constructor(
    private readonly election: BudgetElection,
    private readonly running: readonly Candidate[],
  ) {
    const { budget, supporters } = election;
    this.weights = approximateWeights(election);
    this.money = new Float64Array(this.weights.length);
    this.costs = budget.costs.map(Number);
    this.support = this.costs.map((_, c) => supporters.at(c).reduce((total, b) => total + this.weights[b], 0));
    this.most = new Float64Array(this.costs.length);
    this.least = new Float64Array(this.costs.length);
    this.prices = new Float64Array(this.costs.length);
    this.wholeVotes = new Float64Array(this.costs.length);
  }

  /** What the voters buy with this share, as far as the first purchase past the budget. Undefined for a close call. */
  with(share: Share): Candidate[] | undefined {
    const { most, least, support, wholeVotes } = this;
    const start = ratio(share.units, share.divisor);
    if (!(start > 1e-200 && start < 1e200)) return undefined;
    this.money.fill(start);
    this.prices.fill(0);
    this.error = 4 * Number.EPSILON * start * Number(this.election.total);
    this.areBrokeKnown = this.election.total < 2n ** 53n;
    for (const project of this.running) most[project] = support[project] * (1 + 1e-9);

    const bought: Candidate[] = [];
    let left = this.election.budget.amount;
    for (let open = [...this.running]; left >= 0n;) {
      open.sort((a, b) => most[b] - most[a]);
      let floor = 0;
      let priced = 0;
      for (; priced < open.length && most[open[priced]] >= floor; priced++) {
        this.price(open[priced], start, floor);
        floor = Math.max(floor, least[open[priced]]);
      }
      const close = open.slice(0, priced).filter((project) => most[project] > 0 && most[project] >= floor);
      if (close.length === 0) break;
      const isSure = close.length === 1 ? floor > 0 : close.every((project) => wholeVotes[project] > 0);
      if (!isSure) return undefined;
      const [best] = close.sort((a, b) => wholeVotes[b] - wholeVotes[a] || a - b);
      this.buy(best, start);
      bought.push(best);
      left -= this.election.budget.costs[best];
      open = open.filter((project) => project !== best && most[project] > 0);
    }
    return bought;
  }

  /**
   * Newton's steps from the last price, which can only have risen. The votes are 0 where it cannot be paid. The steps
   * end early once the votes are known to be below `floor`.
   */
  private price(project: Candidate, start: number, floor: number): void {
    const { weights, money } = this;
    const { starts, items } = this.election.supporters;
    const end = starts[project + 1];
    const cost = this.costs[project];
    const margin = 2 * (this.error + this.roundingOf(project, start));
    let price = Math.max(this.prices[project], cost / this.support[project]) * (1 - 1e-9);
    for (;;) {
      let ofPoor = 0;
      let richWeight = 0;
      let poorestRich = Infinity;
      for (let i = starts[project]; i < end; i++) {
        const ballot = items[i];
        const own = money[ballot];
        // Arithmetic in place of a branch, which the processor could not foresee.
        const isPoor = +(own <= price);
        const poorWeight = isPoor * weights[ballot];
        ofPoor += poorWeight * own;
        richWeight += weights[ballot] - poorWeight;
        const ifRich = own + isPoor * Number.MAX_VALUE;
        if (ifRich < poorestRich) poorestRich = ifRich;
      }
      // What the supporters pay is concave in the price, so this step never passes the true price.
      const next = (cost - ofPoor) / richWeight;
      const slack = margin / richWeight;
      const isShort = richWeight > 0 && next > poorestRich;
      if (isShort && !(next > slack && cost / (next - slack) < floor)) {
        price = next;
        continue;
      }
      const isPaid = richWeight > 0 && next + slack < poorestRich && next >= price;
      const isUnpaid = richWeight === 0 && ofPoor + margin < cost;
      this.prices[project] = isPaid || isShort ? next : 0;
      this.least[project] = isPaid ? cost / (next + slack) : 0;
      this.most[project] = isUnpaid ? 0 : richWeight > 0 && next > slack ? cost / (next - slack) : this.most[project];
      const isWhole = isPaid && ofPoor === 0 && this.areBrokeKnown && next + slack + margin < poorestRich;
      this.wholeVotes[project] = isWhole ? richWeight : 0;
      return;
    }
  }

  private buy(project: Candidate, start: number): void {
    const { money } = this;
    const { starts, items } = this.election.supporters;
    const price = this.prices[project];
    this.error += 2 * this.roundingOf(project, start);
    let nearest = Infinity;
    for (let i = starts[project], end = starts[project + 1]; i < end; i++) {
      const rest = money[items[i]] - price;
      const distance = Math.abs(rest);
      money[items[i]] = (rest + distance) / 2;
      if (distance < nearest) nearest = distance;
    }
    if (nearest <= 4 * this.error) this.areBrokeKnown = false;
  }

  /** The most by which one pass over a project's supporters can be off, in money. */
  private roundingOf(project: Candidate, start: number): number {
    const terms = this.election.supporters.sizeOf(project) + 8;
    return Number.EPSILON * (terms * this.costs[project] + 2 * start * this.support[project]);
  }
}
