import { descending, least } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { costOf, type BudgetElection } from '../election/budget.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate } from '../election/election.js';
import type { Engines } from '../solver/engines.js';
import { BranchAndCut } from '../solver/search.js';
import type { Group } from './group.js';

/**
 * GreedyCC with costs: of the projects that fail JR, fund the one with the most unrepresented weight for its cost. Its
 * supporters' part of the budget pays for it, so the set fits. False if only projects that are not `eligible` still fail.
 */
export function fundGreedily(
  election: BudgetElection,
  coverage: Coverage,
  eligible?: (project: Candidate) => boolean,
): boolean {
  const { costs } = election.budget;
  const { unrepresented } = coverage;
  for (let violated = coverage.violated(); violated.length > 0; violated = coverage.violated()) {
    const able = eligible ? violated.filter(eligible) : violated;
    if (able.length === 0) return false;
    coverage.add(
      able.reduce((best, c) => (unrepresented.of(c) * costs[best] > unrepresented.of(best) * costs[c] ? c : best)),
    );
  }
  return true;
}

/** Drops those of the `spare` projects that JR does not need, the dearest first. */
export function dropUnneeded(
  { budget: { costs } }: BudgetElection,
  coverage: Coverage,
  spare: readonly Candidate[],
): void {
  for (const project of spare.toSorted((a, b) => descending(costs[a], costs[b])))
    if (coverage.canSpare(project)) coverage.remove(project);
}

export function greedySet(election: BudgetElection): Group {
  const coverage = new Coverage(election);
  fundGreedily(election, coverage);
  const { members } = coverage;
  // If any project fails JR, something must be funded.
  const leastCost = members.length > 0 ? election.budget.costs.reduce(least) : 0n;
  return { members, lowerBound: Math.min(1, members.length), leastCost, method: 'greedy-cc' };
}

/** The cheapest justifying set. Out of time, it is the cheapest found, with a true lower bound. */
export function cheapestSet(election: BudgetElection, engines: Engines, deadline: Deadline): Group {
  const greedy = greedySet(election);
  if (costOf(election.budget, greedy.members) === greedy.leastCost) return greedy;
  const builtOn = (start: readonly Candidate[]): Candidate[] => {
    const coverage = new Coverage(election, start);
    fundGreedily(election, coverage);
    dropUnneeded(election, coverage, coverage.members);
    return coverage.members;
  };
  const search: BranchAndCut = new BranchAndCut(engines.forGroups('jr'), {
    deadline,
    cheapest: builtOn(greedy.members),
    onHint: (favourites) => search.question.judge(builtOn(favourites)),
  });
  unlessOutOfTime(() => search.run());
  const members = search.question.cheapest ?? greedy.members;
  const proved = search.leastCost();
  const leastCost = proved > (greedy.leastCost ?? 0n) ? proved : greedy.leastCost;
  return { ...greedy, members, leastCost, method: 'search' };
}
