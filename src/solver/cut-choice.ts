import { marginAt, pointAt, type Constraint } from './constraint.js';
import type { Engine } from './engine.js';
import { TOLERANCE, type LpOptimum } from './lp-relaxation.js';
import { MOST_LIMITS_AT_ONCE, type SearchQuestion } from './question.js';

const MOST_ROUNDS = 400;
/** Tied committees can be countless, so a case cuts off only this many before it is split. */
const MOST_TIES_CUT_OFF = 2;

/**
 * When cuts promise more than a split, as parts of the gap: tangents must cut off `leastExcess`, and the last `rounds`
 * of bloc cuts must have gained `leastProgress`. The root's cuts serve the whole tree, so it is more patient.
 */
const AT_ROOT = { leastExcess: 0.1, leastProgress: 0.03, rounds: 3 };
const BELOW_ROOT = { leastExcess: 0.7, leastProgress: 0.08, rounds: 1 };

/** The rows with which the LP takes up a question. */
export function firstCuts({ relaxation }: Engine, question: SearchQuestion): Constraint[] {
  const { tangents, isStarted } = relaxation;
  const limits = question.limits.slice(0, MOST_LIMITS_AT_ONCE);
  if (!tangents || isStarted) return limits;
  const start = question.leaders?.committees[0] ?? question.whole.earliestSet();
  // A set's value has a corner at each whole number of members, so the start gets a tangent on either side.
  return [...[1, 0.999].flatMap((share) => tangents.allAt(pointAt(question.sharesOf(start, share)))), ...limits];
}

/** Chooses the cuts of one case, round by round. The choice affects speed alone, since every cut is valid. */
export class CutChoice {
  private readonly patience: typeof AT_ROOT;
  /** The LP's value in each round. */
  private readonly values: number[] = [];
  /** At the root, a running mean of the optima. Tangents there swing less from round to round. */
  private centre?: Float64Array;
  private ties = 0;

  constructor(
    private readonly engine: Engine,
    private readonly question: SearchQuestion,
    isAtRoot: boolean,
  ) {
    this.patience = isAtRoot ? AT_ROOT : BELOW_ROOT;
    const best = question.leaders?.committees[0];
    if (isAtRoot && best) this.centre = question.sharesOf(best);
  }

  /** The next cuts, or none if it is time to close or split. `againstSet` rule out the optimum, if it is a set. */
  next(optimum: LpOptimum, shares: Float64Array, gap: number, againstSet: readonly Constraint[]): Constraint[] {
    this.values.push(optimum.value);
    const hasGap = gap > 0;
    if (!hasGap && againstSet.length === 0) return [];
    this.centre = this.centre?.map((share, c) => (share + shares[c]) / 2);

    const cuts = this.question.brokenLimits(shares).slice(0, MOST_LIMITS_AT_ONCE);
    cuts.push(...this.tangentCuts(optimum, shares, gap));
    const { blocs } = this.engine;
    if (blocs && (cuts.length > 0 || !this.isStalled(optimum, gap))) cuts.push(...blocs.near(shares));

    const isTie = againstSet[0]?.cut.kind === 'other';
    const isOnlyTie = isTie && cuts.length === 0;
    if (isOnlyTie) this.ties++;
    if (!isTie || (isOnlyTie && this.ties <= MOST_TIES_CUT_OFF))
      cuts.push(...againstSet.filter((cut) => marginAt(cut, shares) < -TOLERANCE));

    const isWorthARound = hasGap || this.question.isBreakingTies || this.ties === 1;
    return isWorthARound && this.values.length < MOST_ROUNDS ? cuts : [];
  }

  private tangentCuts(optimum: LpOptimum, shares: Float64Array, gap: number): Constraint[] {
    const separateAt = this.engine.relaxation.tangentSeparator(optimum);
    const atOptimum = separateAt(shares);
    const leastExcess = gap === Infinity ? 1e-3 * optimum.value : this.patience.leastExcess * gap;
    if (atOptimum.excess <= leastExcess) return [];
    const atCentre = this.centre && separateAt(this.centre);
    return (atCentre && atCentre.excess > 0.1 * atOptimum.excess ? atCentre : atOptimum).cuts();
  }

  private isStalled({ value }: LpOptimum, gap: number): boolean {
    const { rounds, leastProgress } = this.patience;
    const progress = (this.values.at(-1 - rounds) ?? Infinity) - value;
    return progress < (gap === Infinity ? 2e-3 * Math.abs(value) + TOLERANCE : leastProgress * gap);
  }
}
