import { ascending, gcdOf, range } from '../arithmetic.js';
import { combine, type Bound } from '../proofs/bound.js';
import { Case } from '../proofs/case.js';
import type { Claim } from '../proofs/claim.js';
import { atLeast, atMost, costRow, type Row } from '../proofs/row.js';
import type { Deadline } from '../deadline.js';
import { costOf } from '../election/budget.js';
import type { Budget, Candidate } from '../election/election.js';
import type { SeatLimit } from '../requirements/requirements.js';
import { constraintOf, marginAt, sharesOf, type Constraint } from './constraint.js';
import type { Engine } from './engine.js';
import type { BestCommittees } from './best-committees.js';
import type { Combination } from './lp-relaxation.js';

export const MOST_LIMITS_AT_ONCE = 100;

export interface QuestionOptions {
  deadline: Deadline;
  limits?: readonly SeatLimit[];
  /** By default, k. */
  size?: number;
  /** Asks for the best committees, which it keeps here. Otherwise any one set will do. */
  leaders?: BestCommittees;
  /** Asks for the cheapest set within a budget, and gives one to beat. */
  cheapest?: readonly Candidate[];
}

/** What one search is asked, and the judge of the sets that it meets. */
export class SearchQuestion {
  readonly claim: Claim;
  readonly whole: Case;
  readonly leaders?: BestCommittees;
  readonly deadline: Deadline;
  /** The limits that `whole` has not already applied. */
  readonly limits: Constraint[];
  /** The answer, where any one set will do. */
  found?: Candidate[];
  /** Where the cheapest set is asked for: the cheapest so far. */
  cheapest?: readonly Candidate[];
  /** Under a budget: the most that a wanted set may cost. The LP minimizes the cost, so it has no such row. */
  spending?: Constraint;
  /** Once the best value is proved, the question becomes which of the committees with that value come first. */
  isBreakingTies = false;

  constructor(
    private readonly engine: Engine,
    { limits = [], size = engine.election.k, leaders, cheapest, deadline }: QuestionOptions,
  ) {
    const { election, axiom, objective } = engine;
    const { budget } = election;
    this.claim = { election, axiom, size: budget ? undefined : size, limits, objective: leaders && objective };
    this.whole = Case.of(this.claim);
    this.leaders = leaders;
    this.deadline = deadline;
    if (budget) this.spendAtMost(budget, budget.amount);
    if (budget && cheapest) this.beat(budget, cheapest);
    this.limits = limits.flatMap(({ candidates, min = 0, max = Infinity }, limit) => [
      ...costConstraints(engine, limits[limit], limit),
      ...(min > 0 && min !== candidates.length ? [constraintOf({ kind: 'min', limit }, atLeast(candidates, min))] : []),
      ...(max > 0 && max < Math.min(size, candidates.length)
        ? [constraintOf({ kind: 'max', limit }, atMost(candidates, max))]
        : []),
    ]);
  }

  sharesOf(members: readonly Candidate[], share = 1): Float64Array {
    return sharesOf(members, this.claim.election.candidates.length, share);
  }

  brokenLimits(shares: Float64Array): Constraint[] {
    return this.limits.filter((limit) => marginAt(limit, shares) < -1e-6);
  }

  /** Judges a set from `whole` exactly, and keeps it if it is wanted. Returns cuts that rule it out from here on. */
  judge(members: Candidate[]): Constraint[] {
    const { blocs } = this.engine;
    const { budget } = this.claim.election;
    const seated = new Set(members);
    // Floating point counts seats exactly, but not money.
    const limits =
      budget && this.spending
        ? [this.spending, ...this.limits].filter((limit) => valueFor(limit.row(), seated) < 0n)
        : this.brokenLimits(this.sharesOf(members));
    const broken = limits.length > 0 ? limits : (blocs?.against(members, this.deadline) ?? []);
    if (broken.length > 0) return broken;
    const { objective, size = 0 } = this.claim;
    if (budget && this.cheapest) return [this.beat(budget, members)];
    if (!objective) {
      this.found = members;
      return [];
    }
    this.leaders?.offer(members, objective.valueOf(members), this.whole.twins);
    return [constraintOf({ kind: 'other', members }, atMost(members, size - 1))];
  }

  /** Every cost is a multiple of their greatest common divisor, so a cheaper set saves at least that. */
  private beat(budget: Budget, members: readonly Candidate[]): Constraint {
    this.cheapest = members.toSorted(ascending);
    return this.spendAtMost(budget, costOf(budget, members) - gcdOf(budget.costs));
  }

  /** In a refutation, the budget is the limit after all the others. */
  private spendAtMost({ costs }: Budget, amount: bigint): Constraint {
    const row = costRow('maxCost', range(costs.length), costs, amount);
    this.spending = constraintOf(
      { kind: 'maxCost', limit: this.claim.limits.length },
      row,
      this.engine.relaxation.unit,
    );
    return this.spending;
  }

  boundFrom({ scale, terms }: Combination): Bound {
    return combine(
      this.claim,
      scale,
      terms.map(([{ row }, multiplier]) => [row(), multiplier]),
    );
  }
}

function costConstraints({ relaxation }: Engine, limit: SeatLimit, index: number): Constraint[] {
  return (['minCost', 'maxCost'] as const).flatMap((kind) => {
    const { candidates, costs, [kind]: amount } = limit;
    if (!costs || amount === undefined) return [];
    return [constraintOf({ kind, limit: index }, costRow(kind, candidates, costs, amount), relaxation.unit)];
  });
}

function valueFor({ constant, candidates, values }: Row, members: ReadonlySet<Candidate>): bigint {
  return candidates.reduce((total, candidate, i) => (members.has(candidate) ? total + values[i] : total), constant);
}
