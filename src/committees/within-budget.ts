import { descending } from '../arithmetic.js';
import { costOf, type BudgetElection } from '../election/budget.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate } from '../election/election.js';
import { dropUnneeded, fundGreedily } from '../groups/cheapest-set.js';
import { breachOf, limitsOf, type Requirements, type SeatLimit } from '../requirements/requirements.js';

/** Whether these projects stay within the budget, and pass no maximum. */
export function fits(
  { budget }: BudgetElection,
  limits: readonly SeatLimit[],
  projects: ReadonlySet<Candidate>,
): boolean {
  if (costOf(budget, projects) > budget.amount) return false;
  return limits.every((limit) => !breachOf(limit, projects)?.startsWith('max'));
}

/**
 * One quick attempt at an allowed outcome that holds the `funded` projects, or null. It takes the projects of `guess` as
 * far as JR needs them, and then the cheapest for each minimum.
 */
export function completeWithinBudget(
  election: BudgetElection,
  requirements: Requirements,
  funded: readonly Candidate[],
  guess: readonly Candidate[] = [],
): Candidate[] | null {
  const { included, excluded, levels } = requirements;
  const { costs } = election.budget;
  const limits = limitsOf(requirements.hard);
  const kept = new Set([...funded, ...included]);
  if (!fits(election, limits, kept)) return null;
  const fitsBeside = (others: Iterable<Candidate>, project: Candidate): boolean =>
    fits(election, limits, new Set([...others, project]));

  let outcome = [...kept];
  if (levels > 0) {
    const coverage = new Coverage(election, outcome);
    const spare = coverage.isJustifying()
      ? []
      : guess.filter((project) => !kept.has(project) && !excluded.has(project));
    for (const project of spare) coverage.add(project);
    if (!fundGreedily(election, coverage, (project) => fitsBeside(kept, project))) return null;
    dropUnneeded(
      election,
      coverage,
      coverage.members.filter((project) => !kept.has(project)),
    );
    outcome = coverage.members;
  }
  for (const limit of limits) {
    if (!limit.min && !limit.minCost) continue;
    for (const project of limit.candidates.toSorted((a, b) => descending(costs[b], costs[a]))) {
      if (!breachOf(limit, new Set(outcome))?.startsWith('min')) break;
      if (!outcome.includes(project) && fitsBeside(outcome, project)) outcome.push(project);
    }
  }
  const all = new Set(outcome);
  return fits(election, [], all) && limits.every((limit) => !breachOf(limit, all)) ? outcome : null;
}
