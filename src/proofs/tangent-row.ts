import { Lists } from '../election/lists.js';
import type { Curve } from '../rules/objective.js';
import { rowFrom, WHOLE_SEAT, type Point, type Row } from './row.js';

/** The curve of an objective, cut into parts whose values are bounded one by one. */
export class CurveParts {
  /** For each candidate, the sets in which it is the one that the fewest sets hold. Of equals, the earliest. */
  readonly sets: Lists;
  /** The parts that are not empty. */
  readonly all: readonly number[];
  /** What j members are worth together. */
  private readonly totals = [0n];

  constructor(readonly curve: Curve) {
    const { sets, holders, worths } = curve;
    const m = holders.length;
    const partOf = new Int32Array(sets.length).fill(m);
    for (let set = 0; set < sets.length; set++) {
      for (let i = sets.starts[set], fewest = Infinity; i < sets.starts[set + 1]; i++) {
        const [candidate, count] = [sets.items[i], holders.sizeOf(sets.items[i])];
        if (count < fewest || (count === fewest && candidate < partOf[set])) [partOf[set], fewest] = [candidate, count];
      }
    }
    this.sets = Lists.ofSingles(partOf).transposed(m + 1);
    this.all = [...new Array(m).keys()].filter((part) => this.sets.sizeOf(part) > 0);
    for (const worth of worths) this.totals.push(this.totals[this.totals.length - 1] + worth);
  }

  /**
   * Returns diminish, so for any j a set is worth at most its value for j members, plus the worth of one more for
   * each member past j. Here j is the whole seats that the point gives the set, short of the most it can have.
   */
  tangent(part: number, point: Point): Row {
    const { sets, holders, weights, worths, caps } = this.curve;
    const slopes = new Array<bigint>(holders.length).fill(0n);
    let constant = 0n;
    for (const set of this.sets.at(part)) {
      const [from, to] = [sets.starts[set], sets.starts[set + 1]];
      let seats = 0;
      for (let i = from; i < to; i++) seats += point[sets.items[i]];
      const cap = caps?.[set] ?? Infinity;
      const j = Math.min(Math.floor(seats / WHOLE_SEAT), to - from - 1, worths.length - 1, cap);
      const slope = j < cap ? weights[set] * worths[j] : 0n;
      if (j > 0) constant += weights[set] * this.totals[j] - BigInt(j) * slope;
      if (slope > 0n) for (let i = from; i < to; i++) slopes[sets.items[i]] += slope;
    }
    return rowFrom(constant, slopes, part);
  }
}
