import { descending, ratio } from '../arithmetic.js';
import { isInTheRunning, type BudgetElection } from '../election/budget.js';
import { outsidersOf, type Candidate } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import type { Elected } from './elect.js';

/** What became of the money that could have paid for a project which is not funded. */
export interface MoneyTrail {
  /** What was left of the budget when its turn came, or when the rounds ended if it had none. */
  readonly left: bigint;
  readonly hadTurn: boolean;
  /** Under Equal Shares: whether its turn came while its supporters could still pay for it. */
  readonly wasAffordable?: boolean;
  /** Under "greedy-no-skip": the project at which the count ended. */
  readonly endedAt?: Candidate;
  /** Under Equal Shares: what its supporters had when the purchases ended, and paid for each. It is only shown. */
  readonly purses?: { readonly left: number; readonly paid: readonly [project: Candidate, amount: number][] };
}

export function trailFinder(
  election: BudgetElection,
  { members, rounds = [], passedOverAt, share }: Elected,
  support: readonly bigint[],
): (project: Candidate) => MoneyTrail {
  const { budget, supporters, approvals } = election;
  const counted = rounds.filter(({ winner }) => winner.completion !== 'requirements');
  const leftAfter = [budget.amount];
  for (const member of members) leftAfter.push(leftAfter[leftAfter.length - 1] - budget.costs[member]);
  const endedAt = outsidersOf(election, members.slice(0, counted.length))
    .filter((project) => isInTheRunning(election, project) && !passedOverAt?.has(project))
    .sort((a, b) => descending(support[a], support[b]))
    .at(0);

  const start = share ? ratio(share.units, share.divisor) : 0;
  const weights = approximateWeights(election);
  const money = new Float64Array(share ? weights.length : 0).fill(start);
  const purchases = share ? counted.filter(({ winner }) => !winner.completion) : [];
  // For each purchase, what the supporters of each project paid for it.
  const payments = purchases.map(({ winner: { candidate, votes } }) => {
    const price = Number(budget.costs[candidate]) / votes;
    const paid = new Float64Array(budget.costs.length);
    for (const ballot of supporters.at(candidate)) {
      const own = Math.min(money[ballot], price);
      money[ballot] -= own;
      for (let i = approvals.starts[ballot]; i < approvals.starts[ballot + 1]; i++)
        paid[approvals.items[i]] += own * weights[ballot];
    }
    return paid;
  });

  return (project) => {
    const turn = passedOverAt?.get(project);
    const trail = { left: leftAfter[turn ?? counted.length], hadTurn: turn !== undefined };
    if (!share) return { ...trail, endedAt };
    const paid = purchases.map(({ winner }, i): [Candidate, number] => [winner.candidate, payments[i][project]]);
    const left = supporters.at(project).reduce((total, ballot) => total + money[ballot] * weights[ballot], 0);
    const wasAffordable =
      turn !== undefined && (turn < purchases.length || left >= Number(budget.costs[project]) * (1 - 1e-9));
    return {
      ...trail,
      wasAffordable,
      purses: { left, paid: paid.filter(([, amount]) => amount > 0).sort((a, b) => b[1] - a[1]) },
    };
  };
}
