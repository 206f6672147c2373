import { ceilDivide, greatest } from '../arithmetic.js';
import type { Reduction } from './reduction.js';

const MOST_WEIGHT = 2n ** 30n;

/**
 * A reduction with 32-bit weights. Weights round up and deficits round down, so no pick looks worse than it is:
 * what is impossible here is impossible exactly. What is possible here still needs an exact check.
 */
export interface RoundedCover extends Reduction {
  readonly weights: Int32Array;
  /** For each row, its whole support, and how much of that may stay uncovered. */
  readonly supports: Int32Array;
  readonly slacks: Int32Array;
}

export function round(reduction: Reduction): RoundedCover {
  const { election, ballots, deficits, supporters } = reduction;
  const unit = ceilDivide(election.total, MOST_WEIGHT);
  const weights = new Int32Array(ballots.length);
  for (let i = 0; i < ballots.length; i++) {
    weights[i] = unit === 1n ? election.limbs[0][ballots[i]] : Number(ceilDivide(election.weights[ballots[i]], unit));
  }
  const supports = new Int32Array(deficits.length);
  const slacks = new Int32Array(deficits.length);
  deficits.forEach((deficit, row) => {
    for (let i = supporters.starts[row]; i < supporters.starts[row + 1]; i++)
      supports[row] += weights[supporters.items[i]];
    slacks[row] = supports[row] - Number(greatest(1n, deficit / unit));
  });
  return { weights, supports, slacks, ...reduction };
}
