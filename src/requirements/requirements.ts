import type { Candidate } from '../election/election.js';
import type { AttributeValue, Id } from '../election/input.js';

export const COMMITTEE_AXIOMS = ['jr', 'ejr+', 'none'] as const;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

export interface ConstraintInput extends Bounds {
  attribute: string;
  value?: AttributeValue;
}

/** The organiser's requirements as a caller writes them. */
export interface RequirementsInput {
  axiom?: (typeof COMMITTEE_AXIOMS)[number];
  include?: readonly Id[];
  exclude?: readonly Id[];
  constraints?: readonly ConstraintInput[];
  balance?: { attribute: string; values?: readonly AttributeValue[] };
}

/** Bounds on how many of these candidates sit. */
export interface SeatLimit extends Bounds {
  readonly candidates: readonly Candidate[];
}

/** One hard requirement of the request, which a conflict can name. */
export interface Requirement {
  readonly pointer: string;
  /** Completes the sentence "No committee can …". */
  readonly phrase: string;
  readonly limits: readonly SeatLimit[];
}

export interface Requirements {
  /** The axiom covers groups that deserve up to this many seats: 0 for none, 1 for JR, and k for EJR+. */
  readonly levels: number;
  readonly axiom: (typeof COMMITTEE_AXIOMS)[number];
  /** Each `include`, `exclude` and constraint. */
  readonly hard: readonly Requirement[];
  readonly included: readonly Candidate[];
  readonly excluded: ReadonlySet<Candidate>;
  /** For each value to balance, the candidates who hold it. Empty when no balance is asked for. */
  readonly classes: readonly (readonly Candidate[])[];
}

export function limitsOf(requirements: readonly Requirement[]): SeatLimit[] {
  return requirements.flatMap(({ limits }) => limits);
}

export function limitsSeats({ hard, classes }: Requirements): boolean {
  return hard.length > 0 || classes.length > 0;
}

/** The axiom, as a requirement that a conflict can name. */
export function axiomRequirement(axiom: Requirements['axiom']): Requirement {
  return { pointer: '/committee/axiom', phrase: `satisfy ${axiom.toUpperCase()}`, limits: [] };
}

export function levelsOf(axiom: Requirements['axiom'], k: number): number {
  return { none: 0, jr: 1, 'ejr+': k }[axiom];
}

/** All of these members sit. */
export function holding(members: readonly Candidate[]): SeatLimit {
  return { candidates: members, min: members.length };
}

/** False if counting shows that no committee of k holds these members within the limits. */
export function hasRoomFor(limits: readonly SeatLimit[], members: readonly Candidate[], k: number): boolean {
  const seated = new Set(members);
  return limits.every(({ candidates, min = 0, max = Infinity }) => {
    const count = candidates.filter((candidate) => seated.has(candidate)).length;
    return count <= max && count + k - members.length >= min;
  });
}
