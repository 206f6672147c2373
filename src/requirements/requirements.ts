import type { Candidate } from '../election/election.js';
import type { AttributeValue, Id } from '../election/input.js';
import type { Objective, ObjectiveName } from '../rules/objective.js';

export const COMMITTEE_AXIOMS = ['jr', 'ejr+'] as const;
export const COMMITTEE_METHODS = ['auto', 'extend', 'ilp'] as const;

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
  maximize?: ObjectiveName;
  method?: (typeof COMMITTEE_METHODS)[number];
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
  /** The axiom covers groups that deserve up to this many seats: 1 for JR, and k for EJR+. */
  readonly levels: number;
  readonly axiom: Requirement;
  /** Each `include`, `exclude` and constraint. */
  readonly hard: readonly Requirement[];
  readonly included: readonly Candidate[];
  readonly excluded: ReadonlySet<Candidate>;
  /** For each value to balance, the candidates who hold it. Empty when no balance is asked for. */
  readonly classes: readonly (readonly Candidate[])[];
  readonly objective?: Objective;
  readonly method: NonNullable<RequirementsInput['method']>;
}

export function limitsOf(requirements: readonly Requirement[]): SeatLimit[] {
  return requirements.flatMap(({ limits }) => limits);
}

export function limitsSeats({ hard, classes }: Requirements): boolean {
  return hard.length > 0 || classes.length > 0;
}
