/**
 * One step of a proof. Candidates are numbered by their place among the approved ids in byte order, as in the digest.
 * `bar` and `close` are followed by pairs of a violated candidate and its weight.
 */
export type GroupProofStep = readonly [kind: 'pick' | 'bar' | 'close', ...numbers: number[]];

/** Shows that no group smaller than a certificate's is justifying. spec/certificates.md describes the format. */
export interface Proof {
  /** Pairs [dropped, kept]: any group does as well with `kept` in place of `dropped`. */
  dominance: readonly (readonly number[])[];
  steps: readonly GroupProofStep[];
}

/** The most numbers in a proof's steps. */
export const MOST_PROOF_NUMBERS = 1_000_000;
