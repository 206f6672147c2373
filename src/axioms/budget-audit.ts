import { descending, range } from '../arithmetic.js';
import type { BudgetElection } from '../election/budget.js';
import type { Ballot, Candidate } from '../election/election.js';
import { approximateWeights, Tally, weightOfAll } from '../election/tally.js';

/** The axioms that are defined for a budget. */
export const BUDGET_AXIOMS = ['jr', 'ejr+'] as const;

/** Supporters of a project that is not funded, for each of whom the funded projects are worth at most `worth`. */
export interface ShortBloc {
  readonly candidate: Candidate;
  readonly worth: bigint;
  readonly ballots: readonly Ballot[];
  readonly weight: bigint;
  /** Whether their part of the budget covers that worth and the project's cost. Then the axiom fails. */
  readonly deserves: boolean;
}

/** For each ballot, the cost of the funded projects that it approves. */
export function worthsOf({ budget, supporters, weights }: BudgetElection, funded: readonly Candidate[]): bigint[] {
  const worths = weights.map(() => 0n);
  for (const project of funded) for (const ballot of supporters.at(project)) worths[ballot] += budget.costs[project];
  return worths;
}

/**
 * The bloc that passes its claim by most, or else comes nearest to one. Null if there is none. "ejr+" is EJR+ up to any
 * project (Brill and Peters, 2023), and JR is the same for those who got nothing.
 */
export function shortestBloc(
  election: BudgetElection,
  funded: readonly Candidate[],
  axiom: (typeof BUDGET_AXIOMS)[number],
): ShortBloc | null {
  const { budget, approvals, supporters, total } = election;
  const worths = worthsOf(election, funded);
  const ballots = range(worths.length).filter((ballot) => axiom === 'ejr+' || worths[ballot] === 0n);
  ballots.sort((a, b) => descending(worths[b], worths[a]));
  const isFunded = new Set(funded);
  const costs = budget.costs.map((cost, project) => (isFunded.has(project) ? Infinity : Number(cost)));
  const moneyPerWeight = Number(budget.amount) / Number(total);
  const weights = approximateWeights(election);
  const rough = new Float64Array(costs.length);
  const exact = new Tally(election);
  let best = { candidate: -1, worth: 0n, share: 0, deserves: false };
  for (const ballot of ballots) {
    exact.add(ballot);
    const worth = worths[ballot];
    const roughWorth = Number(worth);
    for (let i = approvals.starts[ballot]; i < approvals.starts[ballot + 1]; i++) {
      const candidate = approvals.items[i];
      rough[candidate] += weights[ballot];
      const share = (rough[candidate] * moneyPerWeight) / (roughWorth + costs[candidate]);
      if (share <= best.share && (best.deserves || share < 1 - 1e-6)) continue;
      const deserves =
        share > 1 - 1e-6 && exact.of(candidate) * budget.amount >= (worth + budget.costs[candidate]) * total;
      if (deserves || (!best.deserves && share > best.share)) best = { candidate, worth, share, deserves };
    }
  }
  if (best.candidate < 0) return null;
  const { candidate, worth, deserves } = best;
  const bloc = [...supporters.at(candidate)].filter((ballot) => worths[ballot] <= worth);
  return { candidate, worth, deserves, ballots: bloc, weight: weightOfAll(election, bloc) };
}
