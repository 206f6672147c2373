import { say, type Message } from '../../messages/message.js';
import { ascending } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import { blocRow, type Bloc } from './bloc-row.js';
import { combine, Reach, type Bound } from './bound.js';
import { BARRED, Case, SEATED } from './case.js';
import { isEarlier, type Claim } from './claim.js';
import { atLeast, atMost, WHOLE_SEAT, type Point, type Row } from './row.js';
import { demand, StepRefused } from './step-refused.js';
import { CurveParts } from './tangent-row.js';

/** How to rebuild a row from the claim. In a refutation, a point is given by its place in `points`. */
export type Cut<P = number> =
  | { readonly kind: 'min' | 'max' | 'minCost' | 'maxCost'; readonly limit: number }
  | ({ readonly kind: 'bloc'; readonly point: P } & Bloc)
  | { readonly kind: 'tangent'; readonly point: P; readonly part: number }
  | { readonly kind: 'other'; readonly members: readonly Candidate[] };

/** A step acts on the newest open case. In a refutation, a bound is given by its place in `bounds`. */
export type RefutationStep<B = number> =
  | { readonly kind: 'split'; readonly candidate: Candidate }
  | { readonly kind: 'fix'; readonly bound: B; readonly seated: Candidate[]; readonly barred: Candidate[] }
  | { readonly kind: 'close'; readonly bound?: B };

/** The proof of a claim. Candidates are numbered in tie order, and spec/refutations.md describes the format. */
export interface Refutation {
  /** Each is pairs of a candidate and its share of a seat. */
  readonly points: readonly (readonly number[])[];
  readonly cuts: readonly Cut[];
  readonly bounds: readonly { scale: string; cuts: readonly number[]; multipliers: readonly string[] }[];
  readonly steps: readonly RefutationStep[];
}

/** Rows past this are built again when they are needed, so a small file cannot ask for much memory. */
const MOST_KEPT_BYTES = 64_000_000;
const BYTES_PER_ENTRY = 32;

/** Why the refutation does not prove the claim, or undefined if it does. Throws `OutOfTime` rather than guess. */
export function flawInRefutation(claim: Claim, refutation: Refutation, deadline: Deadline): Message | undefined {
  const replay = new RefutationReplay(claim, refutation, deadline);
  for (const [i, step] of refutation.steps.entries()) {
    try {
      replay.take(step);
    } catch (error) {
      if (error instanceof StepRefused) return say(error.code, { place: say('proof-place-step', { index: i }) });
      throw error;
    }
  }
  return replay.cases.length === 0 ? undefined : say('proof-ends-early');
}

class RefutationReplay {
  readonly cases: Case[];
  private readonly parts?: CurveParts;
  private readonly value: bigint;
  private readonly rows = new Map<number, Row>();
  private readonly entryBytes: number;
  private keptBytes = 0;
  private lastPoint?: { place: number; point: Point };
  /** Steps in a row often use one bound. */
  private last?: { place: number; bound: Bound };

  constructor(
    private readonly claim: Claim,
    private readonly refutation: Refutation,
    private readonly deadline: Deadline,
  ) {
    const { objective, winners } = claim;
    this.cases = [Case.of(claim)];
    this.parts = objective?.curve && new CurveParts(objective.curve);
    // With long ballots and many seats, a tangent's coefficients have thousands of digits.
    const steepest = claim.election.total * (objective?.curve?.worths[0] ?? 0n);
    this.entryBytes = BYTES_PER_ENTRY + steepest.toString(16).length / 2;
    // No value is negative, so without winners every set reaches 0.
    this.value = (winners && objective?.valueOf(winners)) ?? 0n;
  }

  take(step: RefutationStep): void {
    this.deadline.check();
    const current = this.cases.pop();
    demand(current, 'proof-step-after-end');
    if (step.kind === 'split') {
      const [candidate] = this.candidates([step.candidate]);
      demand(!current.isEmpty && current.states[candidate] === 0, 'proof-step-split-not-open');
      this.cases.push(current.with(candidate, BARRED), current.with(candidate, SEATED));
      return;
    }
    if (current.isEmpty) return demand(step.kind === 'close', 'proof-step-empty-case');
    demand(step.bound !== undefined, 'proof-step-no-bound');
    const reach = new Reach(this.bound(step.bound), current);
    // Values are whole, and a set that comes no earlier than the winners needs more than theirs.
    const { winners } = this.claim;
    const needed = winners && !current.hasEarlierThan(winners) ? this.value + 1n : this.value;
    if (step.kind === 'close') return demand(reach.fallsShortOf(needed), 'proof-step-case-not-closed');
    demand(step.kind === 'fix', 'proof-step-unknown-step');
    const settled = reach.settledBy(needed);
    for (const [state, stated, shown] of [
      [SEATED, step.seated, new Set(settled.seated)],
      [BARRED, step.barred, new Set(settled.barred)],
    ] as const) {
      demand(
        this.candidates(stated).every((c) => shown.has(c)),
        'proof-step-fixes-open',
      );
      for (const candidate of stated) current.fix(candidate, state);
    }
    this.cases.push(current);
  }

  private bound(place: number): Bound {
    if (this.last?.place === place) return this.last.bound;
    const stated = this.refutation.bounds[place];
    demand(stated?.cuts.length === stated?.multipliers.length && stated, 'proof-step-unsound-bound');
    const scale = whole(stated.scale);
    demand(scale === 0n || this.claim.objective, 'proof-step-no-value-claimed');
    const sums = new Map(this.parts?.all.map((part) => [part, 0n]));
    const bound = combine(this.claim, scale, this.terms(stated, sums));
    demand(
      [...sums.values()].every((sum) => sum === scale),
      'proof-step-ballots-miscounted',
    );
    this.last = { place, bound };
    return this.last.bound;
  }

  /** One at a time, adding up the multipliers of each part in `sums`. */
  private *terms(
    { cuts, multipliers }: Refutation['bounds'][number],
    sums: Map<number, bigint>,
  ): Generator<[Row, bigint]> {
    for (const [i, place] of cuts.entries()) {
      const [row, multiplier] = [this.row(place), whole(multipliers[i])];
      if (row.part !== undefined) sums.set(row.part, (sums.get(row.part) ?? 0n) + multiplier);
      yield [row, multiplier];
    }
  }

  private row(place: number): Row {
    this.deadline.check();
    const [cut, kept] = [this.refutation.cuts[place], this.rows.get(place)];
    if (kept) return kept;
    demand(cut, 'proof-step-no-cut');
    const row = this.rebuild(cut);
    if ((this.keptBytes += (row.values.length + 1) * this.entryBytes) > MOST_KEPT_BYTES) {
      this.rows.clear();
      this.keptBytes = 0;
    }
    this.rows.set(place, row);
    return row;
  }

  private rebuild(cut: Cut): Row {
    const { election, size, axiom, limits, objective, winners } = this.claim;
    switch (cut.kind) {
      case 'min':
      case 'max': {
        const seats = limits[cut.limit]?.[cut.kind];
        demand(seats !== undefined, 'proof-step-unset-limit');
        return (cut.kind === 'min' ? atLeast : atMost)(limits[cut.limit].candidates, seats);
      }
      case 'tangent':
        demand(this.parts?.all.includes(cut.part), 'proof-step-no-part');
        return this.parts!.tangent(cut.part, this.point(cut.point));
      case 'other': {
        const members = this.candidates(cut.members).toSorted(ascending);
        demand(winners && objective && members.length === size && size !== undefined, 'proof-step-no-committee');
        const value = objective.valueOf(members);
        demand(
          value < this.value || (value === this.value && !isEarlier(members, winners)),
          'proof-step-better-committee',
        );
        return atMost(members, size - 1);
      }
      case 'bloc': {
        const { level, shared, tooFew } = cut;
        const isJr = level === 1 && !tooFew && axiom !== 'none';
        const isStronger = tooFew
          ? axiom === 'pjr' && this.candidates(tooFew).length < level
          : axiom === 'ejr' || axiom === 'ejr+';
        const isCohesive = this.candidates(shared).length === (axiom === 'ejr+' ? 1 : level);
        demand(
          Number.isSafeInteger(level) && level >= 1 && isCohesive && (isJr || isStronger),
          'proof-step-beyond-axiom',
        );
        const row = blocRow(election, cut, this.point(cut.point));
        demand(row, 'proof-step-small-bloc');
        return row;
      }
      default:
        throw new StepRefused('proof-step-unknown-cut');
    }
  }

  private point(place: number): Point {
    if (this.lastPoint && this.lastPoint.place === place) return this.lastPoint.point;
    const pairs = this.refutation.points[place];
    demand(
      pairs?.every((n, i) => i % 2 === 0 || (Number.isInteger(n) && n > 0 && n <= WHOLE_SEAT)) &&
        pairs.length % 2 === 0,
      'proof-step-unsound-point',
    );
    const point = new Int32Array(this.claim.election.candidates.length);
    this.candidates(pairs.filter((_, i) => i % 2 === 0)).forEach(
      (candidate, i) => (point[candidate] = pairs[2 * i + 1]),
    );
    this.lastPoint = { place, point };
    return point;
  }

  private candidates(numbers?: readonly number[]): readonly Candidate[] {
    const stands = (n: number): boolean => Number.isInteger(n) && n >= 0 && n < this.claim.election.candidates.length;
    demand(numbers, 'proof-step-no-list');
    demand(numbers.every(stands) && new Set(numbers).size === numbers.length, 'proof-step-unsound-list');
    return numbers;
  }
}

function whole(digits: string): bigint {
  demand(/^\d{1,20000}$/.test(digits), 'proof-step-unsound-multiplier');
  return BigInt(digits);
}
