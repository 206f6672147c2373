import { dividerBy } from '../arithmetic.js';
import type { Cut } from '../proofs/refutation.js';
import { WHOLE_SEAT, type Point, type Row } from '../proofs/row.js';
import type { Candidate } from '../election/election.js';

/** A cut in its three forms: the recipe for a proof, the exact row, and floating point for the LP. */
export interface Constraint {
  readonly cut: Cut<Point>;
  /** Exact rows cost most, and most cuts never help to close a case. */
  readonly row: () => Row;
  readonly candidates: readonly Candidate[];
  readonly values: readonly number[];
  readonly constant: number;
  /** What a 1 in floating point stands for in the exact row. */
  readonly unit: bigint;
}

export function constraintOf(cut: Cut<Point>, row: Row, unit = 1n): Constraint {
  const inUnits = dividerBy(unit);
  return {
    cut,
    row: () => row,
    candidates: row.candidates,
    values: row.values.map(inUnits),
    constant: inUnits(row.constant),
    unit,
  };
}

/** By how much the shares of seats meet the constraint. Negative means that they break it. */
export function marginAt({ candidates, values, constant }: Constraint, shares: ArrayLike<number>): number {
  let margin = constant;
  for (let i = 0; i < values.length; i++) margin += values[i] * shares[candidates[i]];
  return margin;
}

export function pointAt(shares: Float64Array): Point {
  const point = new Int32Array(shares.length);
  for (let c = 0; c < point.length; c++) point[c] = Math.round(Math.min(1, shares[c]) * WHOLE_SEAT);
  return point;
}

export function sharesOf(members: readonly Candidate[], width: number, share = 1): Float64Array {
  const shares = new Float64Array(width);
  for (const member of members) shares[member] = share;
  return shares;
}
