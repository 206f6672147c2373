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

export const LOSS_REASONS = ['excluded', 'minimum', 'tie', 'requirement', 'budget', 'votes'] as const;

export type Reason = (typeof REASONS)[number];

/** Why a member sits, and who does not sit though they had as good a claim to this seat. */
export interface Seat {
  readonly candidate: Candidate;
  readonly reason: Reason;
  readonly tiedWith: Tie;
  /** Whether the seat was given for the axiom's sake, before the free seats. */
  readonly isRepresentative?: boolean;
  /** Whether those seats went to the answer's justifying group. */
  readonly isInGroup?: boolean;
  /** Whether `tiedWith` names the newcomers of an equally good committee, and not rivals for this one seat. */
  readonly isTieOfCommittees?: boolean;
  /** In a committee that was chosen as a whole: what the member adds to the others, in floating point. */
  readonly gain?: number;
  /** Where the rule discounts ballots: the weight that won the seat. It is only shown. */
  readonly votes?: number;
  /** With the reason `rules`: who would have come first. */
  readonly keptOut?: Candidate;
  /** With the reason `representation`: voters whom the other members, or the other representatives, leave short. */
  readonly bloc?: UnservedBloc;
}
