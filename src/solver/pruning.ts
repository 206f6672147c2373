import { ascending } from '../arithmetic.js';
import { Reach } from '../proofs/bound.js';
import { BARRED, SEATED } from '../proofs/case.js';
import { pointAt } from './constraint.js';
import type { Engine } from './engine.js';
import { SCALE, type Combination, type LpOptimum } from './lp-relaxation.js';
import { polish } from './polish-multipliers.js';
import { MOST_LIMITS_AT_ONCE, type SearchQuestion } from './question.js';
import { roundedSet, type DerivedBound, type Subproblem } from './subproblem.js';

/**
 * The exact half of the search. A case is only closed when whole multipliers show, in exact arithmetic, that it holds
 * nothing wanted. Each method says whether the case is dealt with. If it is not, some candidates may have been fixed.
 */
export class Pruning {
  /** Cases that hold nothing better, but may hold a tie. They wait until the best value is proved. */
  readonly tied: Subproblem[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly question: SearchQuestion,
  ) {}

  /** A case inherits its parent's bound. At the root, counting may refute the question, or the k best answer it. */
  withoutLp(node: Subproblem): boolean {
    if (this.byBound(node, node.bestBound)) return true;
    if (node.depth > 0) return false;
    const { limits, claim, spending } = this.question;
    for (const limit of [...(spending ? [spending] : []), ...limits.slice(0, MOST_LIMITS_AT_ONCE)]) {
      if (this.byBound(node, this.derive({ scale: 0n, terms: [[limit, 1n]] }))) return true;
    }
    if (!claim.objective || claim.objective.curve) return false;
    return this.byPolishedBound(node, { scale: SCALE, terms: [] });
  }

  /** The LP's multipliers may show that the seats are too few for the constraints. */
  byInfeasibility(node: Subproblem, answer: { multipliers: Float64Array }): boolean {
    return this.byBound(node, this.derive(this.engine.relaxation.infeasibilityProof(answer)));
  }

  byOptimum(node: Subproblem, optimum: LpOptimum): boolean {
    const { relaxation, objective } = this.engine;
    const { question } = this;
    if (!objective)
      return this.bySpending(node, this.derive(relaxation.infeasibilityProof(optimum, question.spending)));
    if (!question.leaders) return false;
    const combination = relaxation.dualBound(optimum);
    if (this.byBound(node, this.derive(combination))) return true;

    // Rounded multipliers cannot prove a tie. The tangents at the tied set itself may.
    const distance = Math.abs(optimum.value - relaxation.inUnits(question.leaders.value));
    const isClose = distance < 1e-7 * (1 + Math.abs(optimum.value));
    if (!isClose) return false;
    const point = pointAt(question.sharesOf(roundedSet(node.within, optimum.variables)));
    const tangents = (relaxation.tangents?.allAt(point) ?? []).map((cut) => [cut, SCALE] as const);
    const limits = combination.terms.filter(([{ cut }]) => cut.kind === 'min' || cut.kind === 'max');
    return this.byPolishedBound(node, { scale: SCALE, terms: [...limits, ...tangents] });
  }

  /** A bound that rests on JR and the whole budget alone holds for later questions too. */
  private bySpending(node: Subproblem, derived: DerivedBound): boolean {
    const { spending, cheapest } = this.question;
    const isGeneral = derived.combination.terms.every(([row]) => row === spending || row.cut.kind === 'bloc');
    if (spending && !cheapest && isGeneral) this.engine.lessons.learn(derived.bound);
    return this.byBound(node, derived);
  }

  /** Tunes a bound without the LP, and tries the set that reaches it. */
  private byPolishedBound(node: Subproblem, rough: Combination): boolean {
    const { question } = this;
    const limits = question.limits.slice(0, MOST_LIMITS_AT_ONCE);
    const derived = this.derive(polish(question.claim, node.within, rough, limits));
    question.judge(new Reach(derived.bound, node.within).bestSet().sort(ascending));
    return this.byBound(node, derived);
  }

  private byBound(node: Subproblem, derived?: DerivedBound): boolean {
    const { within, recording } = node;
    if (derived && !within.isEmpty && this.applyBound(node, derived)) return true;
    if (within.isEmpty) {
      recording?.steps.push({ kind: 'close' });
      return true;
    }
    if (!within.hasOneSet) return false;
    const [cut] = this.question.judge(within.earliestSet());
    if (cut) recording?.steps.push({ kind: 'close', bound: { scale: 0n, terms: [[cut, 1n]] } });
    return true;
  }

  /** Closes the case or sets it aside if the bound allows, and otherwise fixes the candidates that it settles. */
  private applyBound(node: Subproblem, derived: DerivedBound): boolean {
    const { within, recording } = node;
    const { leaders, isBreakingTies } = this.question;
    const { combination, bound } = derived;
    const reach = new Reach(bound, within);
    const needed = leaders?.neededIn(within) ?? 0n;
    if (reach.fallsShortOf(needed)) {
      recording?.steps.push({ kind: 'close', bound: combination });
      return true;
    }

    const known = node.bestBound?.bound;
    const isTightest = (): boolean => !known || known === bound || reach.most < new Reach(known, within).most;
    if (!leaders || (bound.scale > 0n && isTightest())) node.bestBound = derived;

    const { seated, barred } = reach.settledBy(needed);
    if (seated.length + barred.length > 0) recording?.steps.push({ kind: 'fix', bound: combination, seated, barred });
    for (const candidate of seated) within.fix(candidate, SEATED);
    for (const candidate of barred) within.fix(candidate, BARRED);

    if (!leaders || isBreakingTies || !reach.fallsShortOf(leaders.value + 1n)) return false;
    this.tied.push(node);
    return true;
  }

  private derive(combination: Combination): DerivedBound {
    return { combination, bound: this.question.boundFrom(combination) };
  }
}
