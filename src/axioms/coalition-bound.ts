import { range } from '../arithmetic.js';
import type { Lists } from '../election/lists.js';

/** A set of candidates wins over at most `base`, plus their `prices`. Both are shares of the total weight. */
export interface Estimate {
  base: number;
  readonly prices: Float64Array;
}

/** Ballots that are not yet won over, and the candidates who may still join the set. */
export interface WinnableBallots {
  /** For each candidate, the ballots that approve it. */
  readonly supporters: Lists;
  readonly weights: Float64Array;
  /** How many more of its candidates each ballot needs: at least 1, and at most its reach. */
  readonly lacks: Int32Array;
  /** How many of the candidates each ballot approves. */
  readonly reaches: Int32Array;
}

/**
 * A ballot that lacks l candidates, and disregards i < l of those that it approves, still needs l − i of the others.
 * So it may pass 1/(l − i) of its weight to each of those, or else all of it to the base. Any choice gives a true
 * bound, and so does any average of bounds. Each ballot takes the choice that is tightest where the candidates hold
 * these fractions of a seat, so it disregards those with the largest. Reads the ballots twice.
 */
export function estimateAt(
  { supporters, weights, lacks, reaches }: WinnableBallots,
  fractions: Float64Array,
): Estimate {
  const { starts, items } = supporters;
  const order = range(supporters.length).sort((a, b) => fractions[a] - fractions[b]);
  const [sums, tightest] = [new Float64Array(weights.length), new Float64Array(weights.length).fill(1)];
  const [unseen, payees] = [reaches.slice(), new Int32Array(weights.length)];
  const payments = new Float64Array(weights.length);
  for (const candidate of order) {
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      const ballot = items[i];
      const needed = lacks[ballot] - --unseen[ballot];
      sums[ballot] += fractions[candidate];
      if (needed < 1 || sums[ballot] > tightest[ballot] * needed) continue;
      tightest[ballot] = sums[ballot] / needed;
      payees[ballot] = reaches[ballot] - unseen[ballot];
      payments[ballot] = weights[ballot] / needed;
    }
  }
  const estimate = { base: 0, prices: new Float64Array(supporters.length) };
  for (let ballot = 0; ballot < weights.length; ballot++) if (payees[ballot] === 0) estimate.base += weights[ballot];
  for (const candidate of order) {
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      if (payees[items[i]]-- > 0) estimate.prices[candidate] += payments[items[i]];
    }
  }
  return estimate;
}

/** The most that any `count` candidates win over. */
export function ceilingOf({ base, prices }: Estimate, count: number): number {
  return prices
    .toSorted()
    .subarray(prices.length - count)
    .reduce((total, price) => total + price, base);
}

/**
 * Looks for an estimate under which no `count` candidates reach `goal`, and returns the tightest that it saw.
 * It moves the fractions towards the dear candidates, in place, and averages the estimates on the way.
 */
export function tighten(
  winnable: WinnableBallots,
  fractions: Float64Array,
  count: number,
  goal: number,
  step: () => boolean,
): Estimate {
  const mean: Estimate = { base: 0, prices: new Float64Array(fractions.length) };
  let [best, lowest] = [mean, Infinity];
  for (let round = 0; round === 0 || step(); round++) {
    spread(fractions, count);
    const latest = estimateAt(winnable, fractions);
    const pull = 2 / (round + 2);
    mean.base = (1 - pull) * mean.base + pull * latest.base;
    latest.prices.forEach((price, c) => (mean.prices[c] = (1 - pull) * mean.prices[c] + pull * price));
    for (const { base, prices } of [latest, mean]) {
      const ceiling = ceilingOf({ base, prices }, count);
      if (ceiling < lowest) [best, lowest] = [{ base, prices: prices.slice() }, ceiling];
    }
    // Once the fractions themselves reach the goal, no estimate can rule it out.
    const reached = latest.prices.reduce((total, price, c) => total + price * fractions[c], latest.base);
    if (lowest < goal || (reached >= goal && round >= 3)) break;
    const seatPrice = Math.max(mean.prices.toSorted()[fractions.length - count], goal / count / 4, Number.MIN_VALUE);
    latest.prices.forEach((price, c) => {
      fractions[c] *= Math.exp(Math.min(1, price / seatPrice - 1) / Math.sqrt(round + 1));
    });
  }
  return best;
}

/** Scales the fractions until they add up to about `count`, with none above 1 and none lost for good. */
function spread(fractions: Float64Array, count: number): void {
  for (let pass = 0; pass < 8; pass++) {
    const scale = count / fractions.reduce((total, fraction) => total + fraction, 0);
    fractions.forEach((fraction, c) => (fractions[c] = Math.max(1e-4, Math.min(1, fraction * scale))));
  }
}
