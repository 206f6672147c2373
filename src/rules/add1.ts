import { range, sum } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { costOf, isInTheRunning, type BudgetElection } from '../election/budget.js';
import type { Decimal } from '../election/decimal.js';
import type { Candidate } from '../election/election.js';
import { Cheapest } from './cheapest.js';
import { equalShareOf, Purses, type Share } from './purses.js';
import { QuickPurchases } from './quick-purchases.js';

/** The share with which the count starts, and whether most votes must follow because there is room for everything. */
export interface RaisedShare {
  readonly share: Share;
  readonly isRoomForAll: boolean;
}

/**
 * Add1: try the equal share, and then each multiple of `increment` above it. Keep the last share before the first trial
 * that spends more than the budget. With `stopsWhenFull`, also stop at a trial that leaves too little for any project.
 */
export function raisedShare(
  election: BudgetElection,
  increment: Decimal,
  stopsWhenFull: boolean,
  deadline: Deadline,
): RaisedShare {
  const { budget, total, unit } = election;
  const running = range(budget.costs.length).filter((project) => isInTheRunning(election, project));
  let kept = equalShareOf(election);
  if (sum(running.map((project) => budget.costs[project])) <= budget.amount) return { share: kept, isRoomForAll: true };

  // The increment is money for each unit of the request's weights.
  const step = {
    units: increment.units * unit.units * 10n ** BigInt(budget.places),
    divisor: 10n ** BigInt(increment.places + unit.places),
  };
  const quick = new QuickPurchases(election, running);
  let steps = (budget.amount * step.divisor) / (total * step.units);
  for (let share = kept; ; share = { units: ++steps * step.units, divisor: step.divisor }) {
    deadline.check();
    const bought = quick.with(share) ?? purchases(election, running, share, deadline);
    const left = budget.amount - costOf(budget, bought);
    if (left < 0n) break;
    kept = share;
    const isBought = new Set(bought);
    if (stopsWhenFull && running.every((project) => isBought.has(project) || budget.costs[project] > left)) break;
  }
  return { share: kept, isRoomForAll: false };
}

/** One trial, exactly: what the voters buy with this share, with no requirements and no limit on the total. */
export function purchases(
  election: BudgetElection,
  running: readonly Candidate[],
  share: Share,
  deadline: Deadline,
): Candidate[] {
  const purses = new Purses(election, share);
  const cheapest = new Cheapest(election, purses);
  const bought: Candidate[] = [];
  for (let open = running; ;) {
    deadline.check();
    const best = cheapest.among(open).at(0);
    if (best === undefined) return bought;
    purses.buy(best);
    cheapest.forget();
    bought.push(best);
    open = open.filter((project) => project !== best);
  }
}
