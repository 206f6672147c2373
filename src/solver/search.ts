import { ascending, greatest, maxima, range } from '../arithmetic.js';
import { Reach, type Bound } from '../certificates/bound.js';
import { BARRED, OPEN, SEATED, type Case } from '../certificates/case.js';
import type { Refutation } from '../certificates/refutation.js';
import type { Candidate } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { marginAt, pointAt, sharesOf, type Constraint } from './constraint.js';
import type { Engine } from './engine.js';
import { polish } from './polish.js';
import { Question, type QuestionOptions } from './question.js';
import { refutationOf, type Recording } from './recording.js';
import { SCALE, type Combination, type Optimum } from './relaxation.js';

const WHOLE = 1e-6;
const SPLITS_PER_HINT = 24;
const LEAST_FAVOUR = 0.2;
const MOST_LIMITS_AT_ONCE = 100;

export interface SearchOptions extends QuestionOptions {
  /** Keeps the steps, for `refutation`. */
  record?: boolean;
  /** Hears of the candidates whom the LP favours, best first, to build a good set on. It is called less as time goes on. */
  onHint?: (favourites: Candidate[]) => void;
  /** Called before each LP, since one case may need hundreds. */
  onRound?: () => void;
}

interface Evidence {
  readonly combination: Combination;
  readonly bound: Bound;
}

interface Node {
  readonly within: Case;
  readonly depth: number;
  readonly recording?: Recording;
  /** The best bound known to hold here. */
  evidence?: Evidence;
}

/**
 * Branch and cut, depth first. The LP proposes sets, cuts and multipliers. A case is only closed when those
 * multipliers, as whole numbers, show in exact arithmetic that it holds nothing wanted.
 */
export class Search {
  readonly question: Question;
  /** By how much the LP failed to settle the question before any split. It foretells the effort. */
  firstGap = 0;
  private readonly root: Node;
  private readonly pending: Node[];
  /** Cases that hold nothing better, but may hold a tie. They wait until the best value is proved. */
  private readonly tied: Node[] = [];
  private isBreakingTies = false;
  private splits = 0;
  private support?: number[];

  constructor(
    private readonly engine: Engine,
    private readonly options: SearchOptions,
  ) {
    this.question = new Question(engine, options);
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
    this.isBreakingTies = true;
    this.pending.push(...this.tied.splice(0));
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
    for (const { within, evidence } of this.pending) {
      if (within.isEmpty) continue;
      if (!evidence?.bound.scale) return undefined;
      ceiling = greatest(ceiling, new Reach(evidence.bound, within).most / evidence.bound.scale);
    }
    return ceiling;
  }

  /** The proof that nothing was missed, once the search has ended and broken its ties. */
  refutation(): Refutation {
    if (!this.root.recording || this.pending.length + this.tied.length > 0) throw new Error('The search has no proof');
    return refutationOf(this.root.recording);
  }

  /** The cases that take this one's place, with the first to explore last. */
  private explore(node: Node): Node[] {
    const { engine, question } = this;
    const [{ relaxation }, { deadline }] = [engine, question];
    const { within } = node;
    deadline.check();
    if (this.isSettled(node, node.evidence) || (node.depth === 0 && this.settlesAtOnce(node))) return [];
    if (engine.handTo(this)) this.prime();

    const values: number[] = [];
    let centre = node.depth === 0 && question.leaders?.committees[0] && this.sharesOf(question.leaders.committees[0]);
    for (let ties = 0; ;) {
      this.options.onRound?.();
      const answer = relaxation.solve(within, deadline);
      if (answer.status === 'infeasible' && this.isSettled(node, this.evidence(relaxation.onSeats(answer)))) return [];
      if (answer.status !== 'optimal') return this.split(node, within.all(OPEN)[0]);
      const shares = answer.variables.subarray(0, within.states.length);
      const isWhole = shares.every((share) => share < WHOLE || share > 1 - WHOLE);
      const judged = isWhole && this.gap(answer) > -WHOLE ? question.judge(this.rounded(shares, within)) : [];
      if (question.found) return [];
      const gap = this.gap(answer);
      values.push(answer.value);

      if (gap > 0 || judged.length > 0) {
        if (centre) centre = centre.map((share, c) => (share + shares[c]) / 2);
        const isTie = judged[0]?.cut.kind === 'other';
        const cuts = this.cutsFor(answer, shares, gap, values, node.depth, centre || undefined);
        if (!isTie || (cuts.length === 0 && ties++ < 2))
          cuts.push(...judged.filter((cut) => marginAt(cut, shares) < -WHOLE));
        if (cuts.length > 0 && (gap > 0 || this.isBreakingTies || ties === 1) && values.length < 400) {
          relaxation.add(cuts, node.depth === 0);
          continue;
        }
      }
      if (this.isSettledByOptimum(node, answer)) return [];
      if (
        within.states.some(
          (state, c) => (state === SEATED && shares[c] < 1 - WHOLE) || (state === BARRED && shares[c] > WHOLE),
        )
      )
        continue;
      if (node.depth === 0) this.firstGap = gap;
      this.hint(shares);
      return this.split(node, this.splitter(within, shares, isWhole));
    }
  }

  /** Many questions need no LP: counting refutes them, or the k best candidates are the answer. */
  private settlesAtOnce(node: Node): boolean {
    const { question } = this;
    for (const limit of question.limits.slice(0, MOST_LIMITS_AT_ONCE)) {
      if (this.isSettled(node, this.evidence({ scale: 0n, terms: [[limit, 1n]] }))) return true;
    }
    const { objective } = question.claim;
    if (!objective || objective.curve) return false;
    return this.isSettledExactly(node, { scale: SCALE, terms: [] });
  }

  private prime(): void {
    const { relaxation } = this.engine;
    const { limits, leaders, whole } = this.question;
    const start = leaders?.committees[0] ?? whole.earliestSet();
    const { tangents, isStarted } = relaxation;
    // A set's value has a corner at each whole number of members, so the start gets a tangent on either side.
    const sides =
      tangents && !isStarted ? [1, 0.999].flatMap((share) => tangents.allAt(pointAt(this.sharesOf(start, share)))) : [];
    relaxation.add([...sides, ...limits.slice(0, MOST_LIMITS_AT_ONCE)]);
  }

  /** How far the LP's value must fall before the case can be set aside. */
  private gap({ value }: Optimum): number {
    const { leaders, claim } = this.question;
    if (!this.engine.objective) return value + claim.size + WHOLE;
    if (!leaders?.committees.length) return Infinity;
    return value - this.engine.relaxation.inUnits(this.isBreakingTies ? leaders.value : leaders.value + 1n) + WHOLE;
  }

  /** More cuts, for as long as they promise more than a split. */
  private cutsFor(
    answer: Optimum,
    shares: Float64Array,
    gap: number,
    values: readonly number[],
    depth: number,
    centre?: Float64Array,
  ): Constraint[] {
    const { relaxation, blocs } = this.engine;
    const cuts = this.question.brokenLimits(shares).slice(0, MOST_LIMITS_AT_ONCE);
    const overratedAt = relaxation.overrated(answer);
    let overrated = overratedAt(shares);
    if (overrated.excess > (gap === Infinity ? 1e-3 * answer.value : (depth === 0 ? 0.1 : 0.7) * gap)) {
      const steadier = centre && overratedAt(centre);
      if (steadier && steadier.excess > 0.1 * overrated.excess) overrated = steadier;
      cuts.push(...overrated.cuts());
    }
    const rounds = depth === 0 ? 3 : 1;
    const progress = (values.at(-1 - rounds) ?? Infinity) - answer.value;
    const isStalled =
      progress < (gap === Infinity ? 2e-3 * Math.abs(answer.value) + WHOLE : (depth === 0 ? 0.03 : 0.08) * gap);
    if (blocs && (!isStalled || cuts.length > 0)) cuts.push(...blocs.near(shares));
    return cuts;
  }

  private isSettledByOptimum(node: Node, answer: Optimum): boolean {
    const { relaxation, objective } = this.engine;
    const { leaders } = this.question;
    if (!objective) return this.isSettled(node, this.evidence(relaxation.onSeats(answer)));
    if (!leaders) return false;
    const combination = relaxation.onValue(answer);
    if (this.isSettled(node, this.evidence(combination))) return true;
    const isClose = Math.abs(answer.value - relaxation.inUnits(leaders.value)) < 1e-7 * (1 + Math.abs(answer.value));
    if (!isClose) return false;
    const touching =
      relaxation.tangents?.allAt(pointAt(this.sharesOf(this.rounded(answer.variables, node.within)))) ?? [];
    const limitsOnly = combination.terms.filter(([{ cut }]) => cut.kind === 'min' || cut.kind === 'max');
    return this.isSettledExactly(node, {
      scale: SCALE,
      terms: [...limitsOnly, ...touching.map((cut) => [cut, SCALE] as const)],
    });
  }

  /** Tunes a bound without the LP, and tries the set that reaches it. */
  private isSettledExactly(node: Node, rough: Combination): boolean {
    const { question } = this;
    const evidence = this.evidence(
      polish(question.claim, node.within, rough, question.limits.slice(0, MOST_LIMITS_AT_ONCE)),
    );
    question.judge(new Reach(evidence.bound, node.within).bestSet().sort(ascending));
    return this.isSettled(node, evidence);
  }

  /** Closes the case or sets it aside if the evidence allows, and otherwise fixes the candidates that it settles. */
  private isSettled(node: Node, evidence?: Evidence): boolean {
    const { within, recording } = node;
    const { leaders } = this.question;
    if (evidence && !within.isEmpty) {
      const { combination, bound } = evidence;
      const reach = new Reach(bound, within);
      const needed = leaders?.neededIn(within) ?? 0n;
      if (reach.fallsShortOf(needed)) return (recording?.steps.push({ kind: 'close', bound: combination }), true);
      const { seated, barred } = reach.settledBy(needed);
      if (seated.length + barred.length > 0) recording?.steps.push({ kind: 'fix', bound: combination, seated, barred });
      const known = node.evidence?.bound;
      if (!leaders || (bound.scale > 0n && (!known || known === bound || reach.most < new Reach(known, within).most)))
        node.evidence = evidence;
      for (const candidate of seated) within.fix(candidate, SEATED);
      for (const candidate of barred) within.fix(candidate, BARRED);
      if (leaders && !this.isBreakingTies && reach.fallsShortOf(leaders.value + 1n))
        return (this.tied.push(node), true);
    }
    if (within.isEmpty) return (recording?.steps.push({ kind: 'close' }), true);
    if (!within.hasOneSet) return false;
    const [cut] = this.question.judge(within.earliestSet());
    if (cut) recording?.steps.push({ kind: 'close', bound: { scale: 0n, terms: [[cut, 1n]] } });
    return true;
  }

  private hint(shares: Float64Array): void {
    if (++this.splits % SPLITS_PER_HINT !== 0 && (this.splits & (this.splits - 1)) !== 0) return;
    this.options.onHint?.(
      range(shares.length)
        .filter((c) => shares[c] > LEAST_FAVOUR)
        .sort((a, b) => shares[b] - shares[a]),
    );
  }

  private splitter(within: Case, shares: Float64Array, isWhole: boolean): Candidate {
    const open = within.all(OPEN);
    const last = this.question.leaders?.last;
    if (this.isBreakingTies && last) {
      const seated = new Set(last);
      if (isWhole || within.states.every((state, c) => state === OPEN || (state === SEATED) === seated.has(c)))
        return open[0];
    }
    const support = (this.support ??= supportIn(this.engine));
    const merit = (c: Candidate): number =>
      (isWhole ? shares[c] : Math.max(0, shares[c] * (1 - shares[c]) - WHOLE / 2)) * support[c] ** 3;
    let [candidate] = maxima(open, merit);
    // The LP may hand a seat to any twin. The last one that their shares reach decides the most.
    const { earlier, later } = within.twins;
    while (earlier[candidate] >= 0 && within.states[earlier[candidate]] === OPEN) candidate = earlier[candidate];
    const twins: Candidate[] = [];
    for (let c = candidate; c >= 0 && within.states[c] === OPEN; c = later[c]) twins.push(c);
    const seats = Math.ceil(twins.reduce((total, c) => total + shares[c], 0) - 1e-4);
    return twins[Math.max(0, seats - 1)];
  }

  private split({ within, depth, recording, evidence }: Node, candidate: Candidate): Node[] {
    const parts = [SEATED, BARRED].map((state) => ({
      within: within.with(candidate, state),
      depth: depth + 1,
      evidence,
      recording: recording && { steps: [] },
    }));
    recording?.steps.push({ kind: 'split', candidate });
    if (recording) recording.parts = [parts[0].recording!, parts[1].recording!];
    return parts.reverse();
  }

  /** The set in the case with the greatest shares. */
  private rounded(shares: Float64Array, within: Case): Candidate[] {
    const open = within.all(OPEN).sort((a, b) => shares[b] - shares[a]);
    return [...within.all(SEATED), ...open.slice(0, within.seatsLeft)].sort(ascending);
  }

  private evidence(combination: Combination): Evidence {
    return { combination, bound: this.question.boundFrom(combination) };
  }

  private sharesOf(members: readonly Candidate[], share = 1): Float64Array {
    return sharesOf(members, this.engine.election.candidates.length, share);
  }
}

/** Each candidate's share of all the weight, and never quite nothing. */
function supportIn({ election }: Engine): number[] {
  return Tally.ofAll(election)
    .all()
    .map((support) => Number(support + 1n) / Number(election.total));
}
