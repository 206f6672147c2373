import type { UnservedBloc } from '../axioms/ejr-plus.js';
import type { Tie } from '../election/candidate-set.js';
import type { Candidate } from '../election/election.js';

export const REASONS = [
  'included',
  'representation',
  'rules',
  'proportional',
  'approvals',
  'coverage',
  'score',
] as const;

export const LOSS_REASONS = ['excluded', 'tie', 'requirement', 'votes'] as const;

export type Reason = (typeof REASONS)[number];

/** Why a member sits, and who does not sit though they had as good a claim to this seat. */
export interface Seat {
  readonly candidate: Candidate;
  readonly reason: Reason;
  readonly tiedWith: Tie;
  /** Whether the seat was given for the axiom's sake, before the free seats. */
  readonly isCore?: boolean;
  /** Where the rule discounts ballots: the weight that won the seat. It is only shown. */
  readonly votes?: number;
  /** With the reason `rules`: who would have come first. */
  readonly keptOut?: Candidate;
  /** With the reason `representation`: voters who would be short of members without this one. */
  readonly bloc?: UnservedBloc;
}
