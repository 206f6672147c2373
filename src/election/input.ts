/** An integer id is the same as its decimal text. */
export type Id = string | number;

/** A number is read as its shortest decimal form. A string keeps every digit. */
export type AmountInput = string | number;

export type BallotInput = readonly Id[] | { readonly approves: readonly Id[]; readonly weight?: AmountInput };

export type AttributeValue = string | number | boolean;

export interface CandidateDetails {
  id: Id;
  name?: string;
  attributes?: Record<string, AttributeValue | AttributeValue[]>;
  score?: AmountInput;
  cost?: AmountInput;
  withdrawn?: boolean;
  sitting?: boolean;
}

export type Quota = 'hare' | 'droop';

export interface MinSupportInput {
  atLeast?: AmountInput;
  aboveShare?: AmountInput;
  aboveCandidate?: Id;
}

/** An election as a caller writes it. */
export interface ElectionInput {
  k?: number;
  budget?: AmountInput;
  currency?: string;
  ballots: readonly BallotInput[];
  candidates?: readonly (Id | CandidateDetails)[];
  lots?: string;
  quota?: Quota;
  emptyBallots?: 'count' | 'ignore';
  maxApprovals?: number;
  maxBallotCost?: AmountInput;
  /** The parts of it that decide who stays on the ballots. */
  committee?: { minSupport?: MinSupportInput; include?: readonly Id[]; exclude?: readonly Id[] };
}

export function approvalsOf(ballot: BallotInput): readonly Id[] {
  return Array.isArray(ballot) ? (ballot as readonly Id[]) : (ballot as { approves: readonly Id[] }).approves;
}

export function weightOf(ballot: BallotInput): AmountInput | undefined {
  return Array.isArray(ballot) ? undefined : (ballot as { weight?: AmountInput }).weight;
}
