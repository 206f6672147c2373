import { sum } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import type { Lists } from '../election/lists.js';

/** Diminishing returns: the j-th member from a set of candidates adds the set's weight times `worths[j − 1]`. */
export interface Curve {
  readonly sets: Lists;
  /** For each candidate, the sets that hold it. */
  readonly holders: Lists;
  readonly weights: readonly bigint[];
  /** They never rise, and there is one for each member that a set can have. */
  readonly worths: readonly bigint[];
  /** For each set, how many of its members add anything. By default, all. */
  readonly caps?: ArrayLike<number>;
}

/** What an optimizing rule maximizes, scaled to whole numbers that are never negative. */
export interface Objective {
  /** What each candidate adds, whoever else sits. */
  readonly linear: readonly bigint[];
  /** The rest of the value. */
  readonly curve?: Curve;
  valueOf(members: readonly Candidate[]): bigint;
  /** What each non-member would add. */
  gains(members: readonly Candidate[]): readonly bigint[];
  /** The value of a committee of k in the request's own terms. A bound asks for rounding up. */
  format(value: bigint, rounding?: 'up'): string;
}

export function additive(linear: readonly bigint[], format: Objective['format']): Objective {
  return { linear, format, gains: () => linear, valueOf: (members) => sum(members.map((member) => linear[member])) };
}
