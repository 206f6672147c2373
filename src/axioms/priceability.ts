import { gcd, gcdOf, range, sum } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { bottleneckOf, SeatMarket, type Bottleneck, type PaymentPlan } from './market.js';
import { Packing } from './packing.js';

/** What these ballots pay together for each member, as a part of the seat's price in lowest terms. */
export interface BallotPayments {
  readonly ballots: readonly Ballot[];
  readonly amounts: readonly { member: Candidate; numerator: bigint; denominator: bigint }[];
}

/** The budget of a unit of weight is the bottleneck's size over its weight. */
export interface PriceabilityProof {
  readonly holds: true;
  /** Absent where no seat has a price: nobody sits, or all who are approved sit and seats remain. */
  readonly bottleneck?: Bottleneck;
  /** Absent past `MOST_ITEMIZED` ballots, or if time ran out after the verdict. */
  readonly payments?: readonly BallotPayments[];
}

/**
 * Give each ballot the lesser of its members' least multiplier and the sum of its non-members' multipliers. In any
 * price system, budget · Σ weight · that figure ≤ Σ multipliers. The bottleneck needs a greater budget.
 */
export interface PriceabilityRefutation {
  readonly holds: false;
  readonly bottleneck: Bottleneck;
  /** The positive ones. There are none when the bottleneck has no supporters, as no budget pays for it. */
  readonly multipliers: ReadonlyMap<Candidate, bigint>;
  /** The non-members that have a multiplier. */
  readonly rivals: readonly Candidate[];
}

export const MOST_ITEMIZED = 1000;

const PRECISION = 1n << 24n;

/**
 * Priceability (Peters and Skowron, 2020): with an equal budget for each unit of weight, the ballots can pay 1 for each
 * member, from that member's supporters, and leave no non-member's supporters more than 1.
 *
 * Only the least budget that pays for the members needs trying, since payments can follow a falling budget without
 * leaving anyone more. Every way to pay is then a mixture of plans (Dantzig and Wolfe, 1960). A small program finds the
 * best mixture of the known plans, and its duals lead to a better plan, or show that there is none. All of it is exact.
 */
export function priceability(
  election: Election,
  members: readonly Candidate[],
  deadline: Deadline,
): PriceabilityProof | PriceabilityRefutation {
  const isApproved = (candidate: Candidate): boolean => election.supporters.sizeOf(candidate) > 0;
  const unapproved = members.filter((member) => !isApproved(member));
  if (members.length === 0) return { holds: true };
  if (unapproved.length > 0) {
    const approved = range(election.candidates.length).filter(isApproved);
    if (approved.length === members.length - unapproved.length) return { holds: true };
    return { holds: false, bottleneck: { members: unapproved, weight: 0n }, multipliers: new Map(), rivals: [] };
  }

  const bottleneck = bottleneckOf(election, members, deadline);
  const market = new SeatMarket(election, members, bottleneck, deadline);
  const { price, rivals } = market;
  const packing = new Packing(rivals.length);
  const tried: (readonly bigint[])[] = [];
  const priced = (plans: typeof tried, shares: readonly bigint[]): PriceabilityProof => ({
    holds: true,
    bottleneck,
    payments:
      election.mergedInto.length > MOST_ITEMIZED
        ? undefined
        : unlessOutOfTime(() => paymentsOf(market, plans, shares, deadline)),
  });
  let duals = rivals.map(() => 0n);
  let multipliers = duals;
  for (;;) {
    const plan = market.plan(multipliers);
    if (plan.left.every((left) => left <= price)) return priced([multipliers], [1n]);
    if (dot(multipliers, plan.left) > price * sum(multipliers)) {
      const named = rivals.filter((_, i) => multipliers[i] > 0n);
      return { holds: false, bottleneck, multipliers: multipliersOf(market, multipliers, plan), rivals: named };
    }
    if (dot(duals, plan.left) >= packing.denominator) {
      // The plan is no help. One for the duals themselves always helps or refutes.
      multipliers = duals;
      continue;
    }
    tried.push(multipliers);
    packing.add(plan.left, deadline);
    if (packing.optimum * price >= packing.denominator) return priced(tried, packing.solution());
    duals = packing.duals();
    multipliers = towards(multipliers, duals);
  }
}

/** The duals swing widely from plan to plan. Following them slowly takes far fewer plans. */
function towards(multipliers: readonly bigint[], duals: readonly bigint[]): bigint[] {
  const [oldSum, newSum] = [sum(multipliers) || 1n, sum(duals)];
  return duals.map((dual, i) => (4n * PRECISION * multipliers[i]) / oldSum + (PRECISION * dual) / newSum);
}

function multipliersOf(
  { members, rivals }: SeatMarket,
  ofRivals: readonly bigint[],
  plan: PaymentPlan,
): Map<Candidate, bigint> {
  const values = [...plan.thresholds, ...ofRivals];
  const divisor = gcdOf(values);
  const entries = [...members, ...rivals].map((candidate, i) => [candidate, values[i] / divisor] as const);
  return new Map(entries.filter(([, value]) => value > 0n).sort(([a], [b]) => a - b));
}

/** Mixes the plans for these multipliers, in proportion to their shares. */
function paymentsOf(
  market: SeatMarket,
  plans: readonly (readonly bigint[])[],
  shares: readonly bigint[],
  deadline: Deadline,
): BallotPayments[] {
  const { starts, items } = market.approvals;
  const paid = new Array<bigint>(items.length).fill(0n);
  shares.forEach((share, i) => {
    if (share > 0n) market.plan(plans[i]).paid.forEach((amount, item) => (paid[item] += share * amount));
  });
  const whole = market.price * sum(shares);
  return market.payers.flatMap(({ ballots }, payer) => {
    const amounts = paid.slice(starts[payer], starts[payer + 1]).flatMap((amount, i) => {
      if (amount === 0n) return [];
      deadline.check();
      const [member, divisor] = [market.members[items[starts[payer] + i]], gcd(amount, whole)];
      return [{ member, numerator: amount / divisor, denominator: whole / divisor }];
    });
    return amounts.length > 0 ? [{ ballots, amounts }] : [];
  });
}

function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  return sum(a.map((value, i) => value * b[i]));
}
