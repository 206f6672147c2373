import type { Candidate } from '../election/election.js';

/** `constant` + the sum of the `values` of those `candidates` who sit. It is at least 0, or at least the value of a `part`. */
export interface Row {
  readonly constant: bigint;
  readonly candidates: readonly Candidate[];
  readonly values: readonly bigint[];
  readonly part?: number;
}

/** A share of a seat for each candidate, in whole numbers up to `WHOLE_SEAT`. It only says where a cut is tight. */
export type Point = Int32Array;

export const WHOLE_SEAT = 10_000;

/** At least this many of the candidates sit. */
export function atLeast(candidates: readonly Candidate[], seats: number): Row {
  return { constant: -BigInt(seats), candidates, values: candidates.map(() => 1n) };
}

export function atMost(candidates: readonly Candidate[], seats: number): Row {
  return { constant: BigInt(seats), candidates, values: candidates.map(() => -1n) };
}

export function rowFrom(constant: bigint, dense: readonly bigint[], part?: number): Row {
  const candidates: Candidate[] = [];
  for (let c = 0; c < dense.length; c++) if (dense[c] !== 0n) candidates.push(c);
  return { constant, candidates, values: candidates.map((c) => dense[c]), part };
}

/** Those of the projects that are funded cost at least this much, or at most this much. */
export function costRow(
  kind: 'minCost' | 'maxCost',
  projects: readonly Candidate[],
  costs: readonly bigint[],
  amount: bigint,
): Row {
  const sign = kind === 'minCost' ? 1n : -1n;
  return { constant: -sign * amount, candidates: projects, values: projects.map((project) => sign * costs[project]) };
}
