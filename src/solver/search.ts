import { ceilDivide, gcdOf, greatest, least, range } from '../arithmetic.js';
import { Reach } from '../proofs/bound.js';
import { BARRED, OPEN, SEATED, type Case } from '../proofs/case.js';
import type { Refutation } from '../proofs/refutation.js';
import { costOf } from '../election/budget.js';
import type { Candidate } from '../election/election.js';
import { CutChoice, firstCuts } from './cut-choice.js';
import type { Engine } from './engine.js';
import { TOLERANCE, type LpOptimum } from './lp-relaxation.js';
import { Pruning } from './pruning.js';
import { SearchQuestion, type QuestionOptions } from './question.js';
import { refutationOf } from './recording.js';
import { SplitChoice } from './split-choice.js';
import { roundedSet, splitOn, type Subproblem } from './subproblem.js';

const SPLITS_PER_HINT = 24;
const LEAST_HINTED_SHARE = 0.2;

export interface BranchAndCutOptions extends QuestionOptions {
  /** Keeps the steps, for `refutation`. */
  record?: boolean;
  /** Hears of the candidates whom the LP favours, best first, to build a good set on. It is called less as time goes on. */
  onHint?: (favourites: Candidate[]) => void;
  /** Called before each LP, since one case may need hundreds. */
  onRound?: () => void;
}

/** Branch and cut, depth first. The LP only proposes sets, cuts and multipliers. `Pruning` alone closes a case. */
export class BranchAndCut {
  readonly question: SearchQuestion;
  /** By how much the LP failed to settle the question before any split. It foretells the effort. */
  firstGap = 0;
  private readonly pruning: Pruning;
  private readonly splitChoice: SplitChoice;
  private readonly root: Subproblem;
  private readonly pending: Subproblem[];
  private splits = 0;

  constructor(
    private readonly engine: Engine,
    private readonly options: BranchAndCutOptions,
  ) {
    this.question = new SearchQuestion(engine, options);
    this.pruning = new Pruning(engine, this.question);
    this.splitChoice = new SplitChoice(this.question);
    this.root = { within: this.question.whole, depth: 0, recording: options.record ? { steps: [] } : undefined };
    this.pending = [this.root];
  }

  get isDone(): boolean {
    return this.pending.length === 0 || this.question.found !== undefined;
  }

  /** Runs until a set is found, or the best value is proved, or it is proved that there is no set. */
  run(): Candidate[] | null {
    while (!this.isDone) this.step();
    return this.question.found ?? null;
  }

  /** Once the best value is proved, finds the earliest committees that have it. */
  breakTies(): void {
    this.question.isBreakingTies = true;
    this.pending.push(...this.pruning.tied.splice(0));
    this.run();
  }

  /** Closes or splits one case. */
  step(): void {
    const node = this.pending[this.pending.length - 1];
    const next = this.explore(node);
    this.pending.splice(-1, 1, ...next);
  }

  /** No committee in the open cases has a greater value. Undefined while one of them has no bound yet. */
  ceiling(): bigint | undefined {
    let ceiling = -1n;
    for (const { within, bestBound } of this.pending) {
      if (within.isEmpty) continue;
      if (!bestBound?.bound.scale) return undefined;
      ceiling = greatest(ceiling, new Reach(bestBound.bound, within).most / bestBound.bound.scale);
    }
    return ceiling;
  }

  /** Where the cheapest set is asked for: it is proved that none costs less than this. */
  leastCost(): bigint {
    const { claim, cheapest = [] } = this.question;
    const costs = claim.election.budget?.costs ?? [];
    const step = gcdOf(costs);
    const leastIn = ({ within, bestBound }: Subproblem): bigint => {
      const [spending, multiplier] = bestBound?.combination.terms.at(-1) ?? [];
      if (!bestBound || !multiplier || spending?.cut.kind !== 'maxCost') return 0n;
      // The other rows are never negative, so the bound leaves at most this much of the money unspent.
      const shortOf = multiplier * spending.row().constant - new Reach(bestBound.bound, within).most;
      return ceilDivide(greatest(0n, shortOf), multiplier * step) * step;
    };
    return this.pending
      .filter(({ within }) => !within.isEmpty)
      .map(leastIn)
      .reduce(least, costOf({ costs }, cheapest));
  }

  /** The proof that nothing was missed, once the search has ended and broken its ties. */
  refutation(): Refutation {
    const casesLeft = this.pending.length + this.pruning.tied.length;
    if (!this.root.recording || casesLeft > 0) throw new Error('The search has no proof');
    return refutationOf(this.root.recording);
  }

  /** The cases that take this one's place, with the first to explore last. */
  private explore(node: Subproblem): Subproblem[] {
    const { engine, question, pruning } = this;
    const { relaxation } = engine;
    const { within } = node;
    const isAtRoot = node.depth === 0;
    question.deadline.check();
    if (pruning.withoutLp(node)) return [];
    if (engine.switchTo(this)) relaxation.add(firstCuts(engine, question));

    const cutChoice = new CutChoice(engine, question, isAtRoot);
    for (;;) {
      this.options.onRound?.();
      const answer = relaxation.solve(within, question.deadline);
      if (answer.status === 'infeasible' && pruning.byInfeasibility(node, answer)) return [];
      if (answer.status !== 'optimal') return splitOn(node, within.all(OPEN)[0]);

      const shares = answer.variables.subarray(0, within.states.length);
      const isWhole = shares.every((share) => share < TOLERANCE || share > 1 - TOLERANCE);
      const isPromisingSet = isWhole && this.gap(answer) > -TOLERANCE;
      const againstSet = isPromisingSet ? question.judge(roundedSet(within, shares)) : [];
      if (question.found) return [];

      // The set that was just judged may have narrowed the gap.
      const gap = this.gap(answer);
      const cuts = cutChoice.next(answer, shares, gap, againstSet);
      if (cuts.length > 0) {
        relaxation.add(cuts, isAtRoot);
        continue;
      }
      if (pruning.byOptimum(node, answer)) return [];
      if (isFixedAgainst(within, shares)) continue;

      if (isAtRoot) this.firstGap = gap;
      this.hint(shares);
      if (question.found) return [];
      return splitOn(node, this.splitChoice.candidateFor(within, shares, isWhole));
    }
  }

  /** How far the LP's value must fall before the case can be set aside. */
  private gap({ value }: LpOptimum): number {
    const { leaders, claim, spending, isBreakingTies } = this.question;
    if (!this.engine.objective) return value + (spending?.constant ?? claim.size ?? 0) + TOLERANCE;
    if (!leaders?.committees.length) return Infinity;
    return value - this.engine.relaxation.inUnits(isBreakingTies ? leaders.value : leaders.value + 1n) + TOLERANCE;
  }

  private hint(shares: Float64Array): void {
    this.splits++;
    const isPowerOfTwo = (this.splits & (this.splits - 1)) === 0;
    if (!isPowerOfTwo && this.splits % SPLITS_PER_HINT !== 0) return;
    this.options.onHint?.(
      range(shares.length)
        .filter((c) => shares[c] > LEAST_HINTED_SHARE)
        .sort((a, b) => shares[b] - shares[a]),
    );
  }
}

/** Whether pruning has since fixed a candidate otherwise than these shares have them. */
function isFixedAgainst({ states }: Case, shares: Float64Array): boolean {
  return states.some(
    (state, c) => (state === SEATED && shares[c] < 1 - TOLERANCE) || (state === BARRED && shares[c] > TOLERANCE),
  );
}
