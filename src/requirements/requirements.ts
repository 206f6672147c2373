import { say, type Message } from '../../messages/message.js';
import { costOf } from '../election/budget.js';
import type { Candidate } from '../election/election.js';
import type { AmountInput, AttributeValue, Id } from '../election/input.js';
import type { Holders } from './holders.js';
import { AXIOM } from './pointers.js';

export const COMMITTEE_AXIOMS = ['jr', 'ejr+', 'none'] as const;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

export interface ConstraintInput extends Bounds {
  attribute: string;
  value?: AttributeValue;
  minCost?: AmountInput;
  maxCost?: AmountInput;
}

/** The organiser's requirements as a caller writes them. */
export interface RequirementsInput {
  axiom?: (typeof COMMITTEE_AXIOMS)[number];
  include?: readonly Id[];
  exclude?: readonly Id[];
  constraints?: readonly ConstraintInput[];
  balance?: { attribute: string; values?: readonly AttributeValue[] };
}

/** Bounds on how many of these candidates sit, and under a budget on what those cost together. */
export interface SeatLimit extends Bounds {
  readonly candidates: readonly Candidate[];
  readonly minCost?: bigint;
  readonly maxCost?: bigint;
  /** With those bounds: the cost of every project. */
  readonly costs?: readonly bigint[];
}

/** The values of an attribute that a requirement covers. */
export interface AttributeValues {
  readonly attribute: string;
  readonly values: readonly Pick<Holders, 'value' | 'sitting'>[];
}

/** One hard requirement of the request, which a conflict can name. */
export interface Requirement {
  readonly pointer: string;
  /** Completes the sentence "No committee can …". */
  readonly demand: Message;
  readonly limits: readonly SeatLimit[];
  /** For a constraint: its bounds before the sitting members took their part, and the value of each limit. */
  readonly over?: AttributeValues & Bounds;
}

export interface Requirements {
  /** The axiom covers blocs that deserve up to this many seats: 0 for none, 1 for JR, and k for EJR+. */
  readonly levels: number;
  readonly axiom: (typeof COMMITTEE_AXIOMS)[number];
  /** Each `include`, `exclude` and constraint, and the minimum of support. */
  readonly hard: readonly Requirement[];
  readonly included: readonly Candidate[];
  readonly excluded: ReadonlySet<Candidate>;
  /** For each value to balance, the candidates who hold it. Empty when no balance is asked for. */
  readonly classes: readonly (readonly Candidate[])[];
  /** The values of those classes. */
  readonly balance?: AttributeValues;
}

export function limitsOf(requirements: readonly Requirement[]): SeatLimit[] {
  return requirements.flatMap(({ limits }) => limits);
}

export function limitsSeats({ hard, classes }: Requirements): boolean {
  return hard.length > 0 || classes.length > 0;
}

/** The axiom, as a requirement that a conflict can name. */
export function axiomRequirement(axiom: Requirements['axiom']): Requirement {
  return { pointer: AXIOM, demand: say('demand-axiom', { axiom: axiom.toUpperCase() }), limits: [] };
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
    const count = seatsOf(candidates, seated);
    return count <= max && count + k - members.length >= min;
  });
}

export function isWithin(value: number, { min = -Infinity, max = Infinity }: Bounds): boolean {
  return min <= value && value <= max;
}

export function seatsOf(candidates: readonly Candidate[], members: ReadonlySet<Candidate>): number {
  return candidates.filter((candidate) => members.has(candidate)).length;
}

/** A bound of the limit that these members break, if there is one. A maximum comes first. */
export function breachOf(
  limit: SeatLimit,
  members: ReadonlySet<Candidate>,
): 'min' | 'max' | 'minCost' | 'maxCost' | undefined {
  const { candidates, min = 0, max = Infinity, minCost = 0n, maxCost, costs } = limit;
  const seated = candidates.filter((candidate) => members.has(candidate));
  const cost = costs ? costOf({ costs }, seated) : 0n;
  if (seated.length > max) return 'max';
  if (maxCost !== undefined && cost > maxCost) return 'maxCost';
  if (seated.length < min) return 'min';
  return cost < minCost ? 'minCost' : undefined;
}

export function meets({ limits }: Requirement, members: ReadonlySet<Candidate>): boolean {
  return limits.every((limit) => !breachOf(limit, members));
}

/** The candidate whom an `include` or an `exclude` names. */
export const namedBy = ({ limits }: Requirement): Candidate => limits[0].candidates[0];

/** What is left of these bounds for newcomers. Where the sitting members alone pass the maximum, it admits none. */
export function limitFor({ candidates, sitting }: Holders, { min, max }: Bounds): SeatLimit {
  const left = (bound?: number): number | undefined => bound && Math.max(0, bound - sitting.length);
  return { candidates, min: left(min), max: left(max) };
}

/** For each class of the balance, how many sitting members it has. */
export function sittingByClass({ classes, balance }: Requirements): number[] {
  return classes.map((_, i) => balance?.values[i].sitting.length ?? 0);
}
