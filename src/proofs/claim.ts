import type { Axiom } from '../axioms/audit.js';
import type { Candidate, Election } from '../election/election.js';
import type { SeatLimit } from '../requirements/requirements.js';
import type { Objective } from '../rules/objective.js';

/**
 * That no set of `size` candidates meets the axiom and the limits. With `winners`, that no such set beats them:
 * none has a greater value, or the same value and comes earlier in the tie order.
 */
export interface Claim {
  readonly election: Election;
  /** Under a budget there is none: the sets have any size, and the budget is one of the limits. */
  readonly size?: number;
  readonly axiom: Axiom | 'none';
  readonly limits: readonly SeatLimit[];
  readonly objective?: Objective;
  /** In ascending order. */
  readonly winners?: readonly Candidate[];
}

/** Of two sets of one size in ascending order, the earlier holds the earliest candidate on whom they differ. */
export function isEarlier(a: readonly Candidate[], b: readonly Candidate[]): boolean {
  const place = a.findIndex((candidate, i) => candidate !== b[i]);
  return place >= 0 && a[place] < b[place];
}
