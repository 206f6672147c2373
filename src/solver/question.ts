import { combine, type Bound } from '../certificates/bound.js';
import { Case } from '../certificates/case.js';
import type { Claim } from '../certificates/claim.js';
import { atLeast, atMost } from '../certificates/row.js';
import type { Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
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
  /** Once the best value is proved, the question becomes which of the committees with that value come first. */
  isBreakingTies = false;

  constructor(
    private readonly engine: Engine,
    { limits = [], size = engine.election.k, leaders, deadline }: QuestionOptions,
  ) {
    const { election, axiom, objective } = engine;
    this.claim = { election, axiom, size, limits, objective: leaders && objective };
    this.whole = Case.of(this.claim);
    this.leaders = leaders;
    this.deadline = deadline;
    this.limits = limits.flatMap(({ candidates, min = 0, max = Infinity }, limit) => [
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
    const limits = this.brokenLimits(this.sharesOf(members));
    const broken = limits.length > 0 ? limits : (blocs?.against(members, this.deadline) ?? []);
    if (broken.length > 0) return broken;
    const { objective, size } = this.claim;
    if (!objective) {
      this.found = members;
      return [];
    }
    this.leaders?.offer(members, objective.valueOf(members), this.whole.twins);
    return [constraintOf({ kind: 'other', members }, atMost(members, size - 1))];
  }

  boundFrom({ scale, terms }: Combination): Bound {
    return combine(
      this.claim,
      scale,
      terms.map(([{ row }, multiplier]) => [row(), multiplier]),
    );
  }
}
