import type { Candidate } from '../election/election.js';
import type { Bloc } from './bloc-row.js';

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
