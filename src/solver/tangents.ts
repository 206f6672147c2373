import { dividerBy, greatest, sum } from '../arithmetic.js';
import { WHOLE_SEAT, type Point, type Row } from '../proofs/row.js';
import { CurveParts } from '../proofs/tangent-row.js';
import type { Lists } from '../election/lists.js';
import type { Curve } from '../rules/objective.js';
import type { Constraint } from './constraint.js';

/** Finds the tangents that cut off a value which the LP overrates. It mirrors `CurveParts.tangent` in floating point. */
export class Tangents {
  readonly parts: CurveParts;
  /** For each part, the value that its variable in the LP counts as 1. */
  readonly units: bigint[] = [];
  /** The sets are numbered afresh, part by part, so that a pass over a part reads memory in order. */
  private readonly sets: Lists;
  private readonly holders: Lists;
  private readonly caps?: Float64Array;
  /** Whether floating point holds every sum exactly, so that a tangent need not be worked out again in bigint. */
  private readonly isExact: boolean;
  /** For each part, what turns a sum of weights times worths into its unit. */
  private readonly scales: number[] = [];
  /** Whole numbers where that is exact. Otherwise, shares of the part's weight and of the first worth. */
  private readonly weights: Float64Array;
  private readonly worths: Float64Array;
  private readonly totals: Float64Array;
  /** For each set, the most members at which a tangent may touch. */
  private readonly lastTouch: Int32Array;
  private readonly slopes: Float64Array;

  constructor(curve: Curve) {
    const { sets, holders, weights, worths, caps } = curve;
    this.parts = new CurveParts(curve);
    const { starts, items: order } = this.parts.sets;
    this.sets = sets.select(order);
    this.holders = this.sets.transposed(holders.length);
    this.caps = caps && Float64Array.from(order, (set) => caps[set]);
    this.weights = new Float64Array(sets.length);
    this.isExact = sum(weights) * sum(worths) <= BigInt(Number.MAX_SAFE_INTEGER);
    for (const part of this.parts.all) {
      let weight = 0n;
      for (let set = starts[part]; set < starts[part + 1]; set++) weight += weights[order[set]];
      for (let set = starts[part]; set < starts[part + 1]; set++)
        this.weights[set] = Number(weights[order[set]]) / (this.isExact ? 1 : Number(weight));
      this.units[part] = weight * worths[0];
      this.scales[part] = this.isExact ? 1 / Number(greatest(1n, this.units[part])) : 1;
    }
    const inUnits = this.isExact ? Number : dividerBy(greatest(1n, worths[0]));
    this.worths = new Float64Array(worths.map(inUnits));
    this.totals = new Float64Array(worths.length);
    for (let j = 1; j < worths.length; j++) this.totals[j] = this.totals[j - 1] + this.worths[j - 1];
    this.lastTouch = new Int32Array(sets.length);
    for (let set = 0; set < sets.length; set++) {
      this.lastTouch[set] = Math.min(this.sets.sizeOf(set) - 1, worths.length - 1, this.caps?.[set] ?? Infinity);
    }
    this.slopes = new Float64Array(holders.length);
  }

  /** For each set, the sum of its candidates' shares. */
  seatsAt(shares: ArrayLike<number>): Float64Array {
    const { starts, items } = this.holders;
    const seats = new Float64Array(this.sets.length);
    for (let c = 0; c < shares.length; c++) {
      const share = shares[c];
      if (share > 0) for (let i = starts[c], end = starts[c + 1]; i < end; i++) seats[items[i]] += share;
    }
    return seats;
  }

  /** What the tangent at a point grants a part, where its sets have `seats`. `touching` is `seatsAt` of the point. */
  valueAt(part: number, touching: Float64Array, seats: Float64Array): number {
    const { weights, worths, totals, lastTouch, caps } = this;
    const { starts } = this.parts.sets;
    let value = 0;
    for (let set = starts[part], end = starts[part + 1]; set < end; set++) {
      const j = Math.min((touching[set] / WHOLE_SEAT) | 0, lastTouch[set]);
      value += weights[set] * (totals[j] + (caps?.[set] === j ? 0 : worths[j] * (seats[set] - j)));
    }
    return value * this.scales[part];
  }

  tangent(part: number, point: Point, touching: Float64Array): Constraint {
    const { weights, worths, totals, lastTouch, slopes, caps } = this;
    const { starts, items } = this.sets;
    let constant = 0;
    for (let set = this.parts.sets.starts[part], last = this.parts.sets.starts[part + 1]; set < last; set++) {
      const j = Math.min((touching[set] / WHOLE_SEAT) | 0, lastTouch[set]);
      const slope = caps?.[set] === j ? 0 : weights[set] * worths[j];
      constant += weights[set] * totals[j] - j * slope;
      if (slope > 0) for (let i = starts[set], end = starts[set + 1]; i < end; i++) slopes[items[i]] += slope;
    }
    const [candidates, sums]: number[][] = [[], []];
    for (let c = 0; c < slopes.length; c++) {
      if (slopes[c] === 0) continue;
      candidates.push(c);
      sums.push(slopes[c]);
      slopes[c] = 0;
    }
    const exactRow = (): Row =>
      this.isExact
        ? { constant: BigInt(constant), candidates, values: sums.map(BigInt), part }
        : this.parts.tangent(part, point);
    let row: Row | undefined;
    const scale = this.scales[part];
    return {
      cut: { kind: 'tangent', part, point },
      row: () => (row ??= exactRow()),
      candidates,
      values: sums.map((slope) => slope * scale),
      constant: constant * scale,
      unit: this.units[part],
    };
  }

  allAt(point: Point): Constraint[] {
    const touching = this.seatsAt(point);
    return this.parts.all.map((part) => this.tangent(part, point, touching));
  }
}
