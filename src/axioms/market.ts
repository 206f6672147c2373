import { descending, range, sum } from '../arithmetic.js';
import { appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import { outsidersOf, type Ballot, type Candidate, type Election } from '../election/election.js';
import { positionsIn, type Lists } from '../election/lists.js';
import { weightOfAll } from '../election/tally.js';
import { Spending } from './spending.js';

/** Members with the least weight of supporters for each of them. No seat can cost more than that. */
export interface Bottleneck {
  readonly members: readonly Candidate[];
  readonly weight: bigint;
}

/** One way to pay for all the members. */
export interface PaymentPlan {
  /** What is paid along each item of the market's `approvals`. */
  readonly paid: readonly bigint[];
  /** What each rival's supporters have left. */
  readonly left: readonly bigint[];
  /** For each member, the urgency of the first payer who was turned away, or 0. These are the duals of the flow. */
  readonly thresholds: readonly bigint[];
}

/** Ballots that agree on some candidates. They lose nothing by paying alike, in proportion to their weights. */
interface Payer {
  readonly ballots: readonly Ballot[];
  readonly weight: bigint;
}

/** Dinkelbach's method: the members who cannot all be paid at one price give a lower one. */
export function bottleneckOf(election: Election, members: readonly Candidate[], deadline: Deadline): Bottleneck {
  const payers = payersOf(election, members);
  const approvals = approvalsOf(election, payers, members);
  for (let poorest = range(members.length); ;) {
    const isPoor = positionsIn(poorest, members.length);
    const weight = sum(payers.filter((_, i) => approvals.at(i).some((m) => isPoor[m] >= 0)).map((p) => p.weight));
    const spending = new Spending(approvals, members.length, weight, deadline);
    payers.forEach((payer, i) => spending.spend(i, payer.weight * BigInt(poorest.length)));
    if (spending.isComplete()) return { members: poorest.map((i) => members[i]), weight };
    poorest = spending.open();
  }
}

/** The ballots' money at the bottleneck's price, in units so small that the price is a whole number. */
export class SeatMarket {
  readonly price: bigint;
  /** The non-members whose supporters start with more than the price. */
  readonly rivals: readonly Candidate[];
  readonly payers: readonly Payer[];
  /** For each payer, the positions of the members that it approves. */
  readonly approvals: Lists;
  private readonly rivalApprovals: Lists;
  private readonly money: readonly bigint[];

  constructor(
    election: Election,
    readonly members: readonly Candidate[],
    bottleneck: Bottleneck,
    private readonly deadline: Deadline,
  ) {
    const scale = BigInt(bottleneck.members.length);
    this.price = bottleneck.weight;
    this.rivals = outsidersOf(election, members).filter(
      (candidate) => weightOfAll(election, election.supporters.at(candidate)) * scale > this.price,
    );
    this.payers = payersOf(election, [...members, ...this.rivals]);
    this.approvals = approvalsOf(election, this.payers, members);
    this.rivalApprovals = approvalsOf(election, this.payers, this.rivals);
    this.money = this.payers.map(({ weight }) => weight * scale);
  }

  /**
   * The plan with the least Σ multiplier·left over the rivals. A payer's urgency is the sum of its rivals' multipliers.
   * What the payers can spend is a polymatroid, so it is best that the most urgent spend first.
   */
  plan(multipliers: readonly bigint[]): PaymentPlan {
    const { starts, items } = this.rivalApprovals;
    const urgency = this.payers.map((_, payer) => {
      let total = 0n;
      for (let i = starts[payer]; i < starts[payer + 1]; i++) total += multipliers[items[i]];
      return total;
    });
    const order = range(urgency.length).sort(
      (a, b) => descending(urgency[a], urgency[b]) || this.rivalApprovals.sizeOf(b) - this.rivalApprovals.sizeOf(a),
    );
    const spending = new Spending(this.approvals, this.members.length, this.price, this.deadline);
    const [left, thresholds] = [this.rivals.map(() => 0n), this.members.map(() => 0n)];
    let closed = 0;
    for (const payer of order) {
      const kept = spending.spend(payer, this.money[payer]);
      if (kept > 0n) for (let i = starts[payer]; i < starts[payer + 1]; i++) left[items[i]] += kept;
      while (closed < spending.closed.length) thresholds[spending.closed[closed++]] = urgency[payer];
    }
    return { paid: spending.paid, left, thresholds };
  }
}

function payersOf(election: Election, candidates: readonly Candidate[]): Payer[] {
  const ballots = range(election.weights.length);
  const approvals = election.approvals.select(ballots, positionsIn(candidates, election.candidates.length));
  const alike = new Map<string, Ballot[]>();
  for (const ballot of ballots) appendTo(alike, approvals.at(ballot).join(), ballot);
  return [...alike.values()].map((ballots) => ({ ballots, weight: weightOfAll(election, ballots) }));
}

function approvalsOf(election: Election, payers: readonly Payer[], candidates: readonly Candidate[]): Lists {
  const firsts = payers.map(({ ballots }) => ballots[0]);
  return election.approvals.select(firsts, positionsIn(candidates, election.candidates.length));
}
