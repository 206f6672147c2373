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

export type Reason = (typeof REASONS)[number];

/** Why a member sits, and who does not sit though they had as good a claim to this seat. */
export interface Seat {
  readonly candidate: Candidate;
  readonly reason: Reason;
  readonly tiedWith: readonly Candidate[];
}
