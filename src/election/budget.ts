import { say } from '../../messages/message.js';
import { ceilDivide, sum } from '../arithmetic.js';
import { malformed, unprocessable } from '../input-error.js';
import type { Limits } from '../limits.js';
import { readAmount } from './amount.js';
import { formatDecimal, onCommonScale, parseDecimal, plainDecimal, type Decimal } from './decimal.js';
import type { Budget, Candidate, CandidateProfile, Election } from './election.js';
import { approvalsOf, type BallotInput, type ElectionInput } from './input.js';
import type { Roster } from './roster.js';

export type BudgetElection = Election & { readonly budget: Budget };

export const isBudget = (election: Election): election is BudgetElection => election.budget !== undefined;

/** Undefined where seats are counted: k comes before a budget. */
export function readBudget(input: ElectionInput, roster: Roster, limits: Limits): Omit<Budget, 'slacks'> | undefined {
  if (input.k !== undefined) return undefined;
  if (input.budget === undefined) throw malformed('invalid-request', '/k', say('seats-or-budget'));
  if (input.quota === 'droop') throw unprocessable('seats-only', '/quota', say('seats-only', { field: 'quota' }));
  if (roster.sitting.length > 0)
    throw unprocessable(
      'seats-only',
      `/candidates/${roster.sitting[0].position}/sitting`,
      say('seats-only', { field: 'sitting' }),
    );
  const amount = readAmount(input.budget, limits, () => '/budget');
  // The entry that only sets a minimum needs no cost. Being dearer than the budget, it takes no part.
  const tooDear = { ...amount, units: 2n * amount.units };
  const costs = roster.candidates.map((project) => requiredCost(input, project) ?? tooDear);
  // Without trailing zeros, a proof does not depend on whether a cost was written as 1.5 or 1.50.
  const { units, places } = onCommonScale([amount, ...costs].map((written) => parseDecimal(formatDecimal(written))));
  return { amount: units[0], costs: units.slice(1), places, currency: input.currency };
}

function requiredCost({ committee }: ElectionInput, { id, cost, position }: CandidateProfile): Decimal | undefined {
  const benchmark = committee?.minSupport?.aboveCandidate;
  if (cost || (benchmark !== undefined && id === String(benchmark))) return cost;
  throw unprocessable(
    'missing-cost',
    position < 0 ? '/candidates' : `/candidates/${position}/cost`,
    say('missing-cost', { candidate: id }),
  );
}

/** For each project, the greatest weight whose part of the budget would not pay for it. */
export function withSlacks(budget: Omit<Budget, 'slacks'>, total: bigint): Budget {
  return { ...budget, slacks: budget.costs.map((cost) => ceilDivide(cost * total, budget.amount) - 1n) };
}

/** Says whether a ballot's projects cost more than `maxBallotCost`. Withdrawn ones count, as for `maxApprovals`. */
export function overspendingTest(
  input: ElectionInput,
  roster: Roster,
  limits: Limits,
): (ballot: BallotInput) => boolean {
  if (input.maxBallotCost === undefined) return () => false;
  for (const project of roster.candidates) requiredCost(input, project);
  const priced = [...roster.candidates, ...roster.withdrawn].flatMap(({ id, cost }) => (cost ? [{ id, cost }] : []));
  const most = readAmount(input.maxBallotCost, limits, () => '/maxBallotCost');
  const { units } = onCommonScale([most, ...priced.map(({ cost }) => cost)]);
  const costs = new Map(priced.map(({ id }, i) => [id, units[i + 1]]));
  return (ballot) => sum(Array.from(new Set(approvalsOf(ballot).map(String)), (id) => costs.get(id) ?? 0n)) > units[0];
}

export function costOf({ costs }: Pick<Budget, 'costs'>, projects: Iterable<Candidate>): bigint {
  let total = 0n;
  for (const project of projects) total += costs[project];
  return total;
}

/** An amount of money in the request's own terms. */
export function formatMoney({ places }: Pick<Budget, 'places'>, amount: bigint): string {
  return formatDecimal({ units: amount, places });
}

/** An amount in floating point, in the request's own terms and to nine digits. */
export function formatRoughMoney({ places }: Budget, amount: number): string {
  return plainDecimal(Number((amount / 10 ** places).toPrecision(9)));
}

/** Whether a project takes part in the rounds: somebody approves it, and the budget could pay for it. */
export function isInTheRunning({ budget, supporters }: BudgetElection, project: Candidate): boolean {
  return supporters.sizeOf(project) > 0 && budget.costs[project] <= budget.amount;
}
