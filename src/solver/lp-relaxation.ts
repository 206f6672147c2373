import { dividerBy, greatest, least, range, sum } from '../arithmetic.js';
import { BARRED, SEATED, type Case } from '../proofs/case.js';
import type { Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import type { Objective } from '../rules/objective.js';
import { pointAt, type Constraint } from './constraint.js';
import { Lp, type LpAnswer, type LpRow } from './lp.js';
import { Tangents } from './tangents.js';

/** The LP counts the objective's largest gain as about this much, which suits its tolerances. */
const LARGEST_GAIN = 1000n;
/** And a budget as about 2 to this power. */
const BITS_OF_BUDGET = 6;
const MOST_IDLE_SOLVES = 8;
/** Before any split, tangents come by the hundred and seldom return to use, so they go sooner. */
const MOST_IDLE_AT_ROOT = 4;

/** Figures of the LP that differ by less count as equal. */
export const TOLERANCE = 1e-6;

/** A bound on a value is scaled by this, so that its multipliers are whole. */
export const SCALE = 1n << 32n;
const PRECISION = 2 ** 40;

/** Constraints with whole multipliers, from which `combine` makes a bound. */
export interface Combination {
  readonly scale: bigint;
  readonly terms: readonly (readonly [Constraint, bigint])[];
}

export type LpOptimum = LpAnswer & { status: 'optimal' };

/**
 * The LP behind the search: a share of a seat for each candidate, and a value for each part of the ballots. It
 * maximizes the objective over k seats. Without an objective, it minimizes the seats, or under a budget the cost.
 */
export class LpRelaxation {
  readonly tangents?: Tangents;
  /** Turns an exact value into the LP's terms. */
  readonly inUnits: (value: bigint) => number;
  /** What a 1 in the LP stands for: of the objective's value, or of a budget's money. */
  readonly unit: bigint;
  private readonly gains: number[];
  private readonly width: number;
  /** For each part, the place of its variable. */
  private readonly places: number[] = [];
  private readonly states: Int8Array;
  private lp?: Lp;
  /** The LP's rows after the one that counts the seats, and for how many solves each has had room to spare. */
  private rows: { constraint: Constraint; idle: number }[] = [];
  private entries = 0;
  /** In rough nanoseconds. */
  work = 0;

  constructor(
    private readonly election: Election,
    private readonly objective?: Objective,
  ) {
    this.width = election.candidates.length;
    this.states = new Int8Array(this.width);
    const tangents = (this.tangents = objective?.curve && new Tangents(objective.curve));
    const parts = tangents?.parts.all ?? [];
    parts.forEach((part, i) => (this.places[part] = this.width + i));
    const worths = [...(objective?.linear ?? []), ...parts.map((part) => tangents?.units[part] ?? 0n)];
    const { budget } = election;
    // A power of two divides the unit of every other row, or is a multiple of it.
    this.unit = budget
      ? 1n << BigInt(Math.max(0, budget.amount.toString(2).length - BITS_OF_BUDGET))
      : greatest(1n, worths.reduce(greatest, 0n) / LARGEST_GAIN);
    this.inUnits = dividerBy(this.unit);
    this.gains = objective
      ? worths.map(this.inUnits)
      : range(this.width).map((c) => (budget ? -this.inUnits(least(budget.costs[c], 2n * budget.amount)) : -1));
  }

  /** Whether each part has a tangent, without which its value has no bound. */
  get isStarted(): boolean {
    return this.lp !== undefined;
  }

  add(constraints: readonly Constraint[], isAtRoot = true): void {
    const lp = (this.lp ??= this.start());
    this.drop(
      ({ idle, constraint: { cut } }) =>
        idle > (isAtRoot && cut.kind === 'tangent' ? MOST_IDLE_AT_ROOT : MOST_IDLE_SOLVES),
    );
    if (constraints.length > 0) lp.addRows(constraints.map((constraint) => this.rowOf(constraint)));
    for (const constraint of constraints) {
      this.rows.push({ constraint, idle: 0 });
      this.entries += constraint.values.length;
    }
  }

  /** Drops the rows that hold for one question only. */
  forgetQuestion(): void {
    this.drop(({ constraint: { cut } }) => cut.kind !== 'bloc' && cut.kind !== 'tangent');
  }

  solve({ states }: Case, deadline: Deadline): LpAnswer {
    const lp = (this.lp ??= this.start());
    const changed = range(this.width).filter((c) => states[c] !== this.states[c]);
    lp.setBounds(
      changed,
      changed.map((c) => Number(states[c] === SEATED)),
      changed.map((c) => Number(states[c] !== BARRED)),
    );
    this.states.set(states);
    const before = lp.iterations;
    const answer = lp.solve(deadline);
    this.work += (15 + lp.iterations - before) * (12_000 + 0.6 * this.entries);
    if (answer.status !== 'optimal') return answer;
    this.rows.forEach((row, i) => (row.idle = answer.sums[i + 1] + row.constraint.constant > 1e-6 ? row.idle + 1 : 0));
    return answer;
  }

  /**
   * Finds the tangents at `towards` that the optimum passes, and by how much in all. Those that matter little beside
   * the others are left out.
   */
  tangentSeparator({ variables }: LpOptimum): (towards: Float64Array) => { cuts: () => Constraint[]; excess: number } {
    const { tangents, places, gains } = this;
    if (!tangents) return () => ({ cuts: () => [], excess: 0 });
    const seats = tangents.seatsAt(variables.subarray(0, this.width));
    return (towards) => {
      const point = pointAt(towards);
      const touching = tangents.seatsAt(point);
      const excesses = tangents.parts.all.map((part) => {
        const excess = variables[places[part]] - tangents.valueAt(part, touching, seats);
        return excess > 1e-7 ? excess * gains[places[part]] : 0;
      });
      const excess = excesses.reduce((total, own) => total + own, 0);
      const passed = tangents.parts.all.filter((_, i) => excesses[i] > (0.2 * excess) / excesses.length);
      this.work += 30 * seats.length;
      return { cuts: () => passed.map((part) => tangents.tangent(part, point, touching)), excess };
    };
  }

  /** The LP's multipliers in whole numbers, as a bound on the value. Any rounding leaves it true. */
  dualBound({ multipliers }: LpOptimum): Combination {
    const terms: [Constraint, bigint][] = [];
    const byPart = new Map<number, [Constraint, number][]>(this.tangents?.parts.all.map((part) => [part, []]));
    this.rows.forEach(({ constraint }, i) => {
      const multiplier = Math.max(0, multipliers[i + 1]);
      if (constraint.cut.kind === 'tangent') byPart.get(constraint.cut.part)?.push([constraint, multiplier]);
      else terms.push([constraint, (wholeOf(multiplier) * this.unit * SCALE) / (BigInt(PRECISION) * constraint.unit)]);
    });
    for (const own of byPart.values()) {
      const total = own.reduce((all, [, multiplier]) => all + multiplier, 0);
      const shares = own.map(([, multiplier]) =>
        total > 0 ? BigInt(Math.floor((multiplier / total) * (Number(SCALE) - 1))) : 0n,
      );
      const largest = shares.lastIndexOf(shares.reduce(greatest));
      shares[largest] += SCALE - sum(shares);
      own.forEach(([constraint], i) => terms.push([constraint, shares[i]]));
    }
    return { scale: SCALE, terms: terms.filter(([, multiplier]) => multiplier > 0n) };
  }

  /** The LP's multipliers in whole numbers, as a row that too few seats cannot meet, or too little `spending`. */
  infeasibilityProof({ multipliers }: { multipliers: Float64Array }, spending?: Constraint): Combination {
    const weighed = this.rows
      .map(({ constraint }, i) => [constraint, multipliers[i + 1]] as const)
      .filter(([{ cut }, multiplier]) => cut.kind !== 'tangent' && multiplier > 0);
    if (spending) weighed.push([spending, 1]);
    const precision = spending ? PRECISION : 2 ** 24;
    const largest = weighed.reduce((most, [, multiplier]) => Math.max(most, multiplier), 0);
    const unit = weighed.reduce((most, [constraint]) => greatest(most, constraint.unit), 1n);
    const terms = weighed.map(
      ([constraint, multiplier]) =>
        [constraint, BigInt(Math.round((multiplier / largest) * precision)) * (unit / constraint.unit)] as const,
    );
    return { scale: 0n, terms: terms.filter(([, multiplier]) => multiplier > 0n) };
  }

  dispose(): void {
    this.lp?.dispose();
  }

  private start(): Lp {
    const { gains, width, election } = this;
    const lp = new Lp(
      gains,
      gains.map((_, i) => (i < width ? 0 : -1)),
      gains.map((_, i) => (i < width ? 1 : election.k + 1)),
    );
    const seats = this.objective ? { min: election.k, max: election.k } : { min: -1 };
    lp.addRows([{ indices: range(width), values: range(width).map(() => 1), ...seats }]);
    return lp;
  }

  private rowOf({ cut, candidates, values, constant }: Constraint): LpRow {
    if (cut.kind !== 'tangent') return { indices: candidates, values, min: -constant };
    return { indices: [...candidates, this.places[cut.part]], values: [...values, -1], min: -constant };
  }

  /** A part keeps its newest tangent. */
  private drop(isUnwanted: (row: LpRelaxation['rows'][number]) => boolean): void {
    const newest = new Map(
      this.rows.map((row) => [row.constraint.cut.kind === 'tangent' && row.constraint.cut.part, row]),
    );
    newest.delete(false);
    const kept = new Set(newest.values());
    const goes = this.rows.map((row) => isUnwanted(row) && !kept.has(row));
    this.lp?.deleteRows(
      range(goes.length)
        .filter((i) => goes[i])
        .map((i) => i + 1),
    );
    this.rows = this.rows.filter((_, i) => !goes[i]);
    this.entries = this.rows.reduce((total, { constraint }) => total + constraint.values.length, 0);
  }
}

function wholeOf(multiplier: number): bigint {
  return Number.isFinite(multiplier * PRECISION) ? BigInt(Math.round(multiplier * PRECISION)) : 0n;
}
