import type { CandidateSet } from '../election/candidate-set.js';
import type { Candidate } from '../election/election.js';

export const METHODS = ['greedy-cc', 'greedy-candidate', 'tree', 'search', 'ilp', 'quasi-polynomial'] as const;

export type Method = (typeof METHODS)[number];

/** A greedy step: the candidates that were equally good. The first of them was taken. */
export type GreedyStep = CandidateSet;

/** A justifying group. It is a smallest one when its size equals the proved `lowerBound`. */
export interface Group {
  readonly members: readonly Candidate[];
  readonly lowerBound: number;
  /** Under a budget, the group is to be cheap, and it is proved that none costs less than this. */
  readonly leastCost?: bigint;
  readonly method: Method;
  /** The steps that chose the members, where a greedy algorithm was asked for. */
  readonly picks?: readonly GreedyStep[];
}

export function membersOf(picks: readonly GreedyStep[]): Candidate[] {
  return picks.map((tied) => tied.list(1)[0]);
}

export function isProved({ members, lowerBound }: Group): boolean {
  return members.length === lowerBound;
}

/** Of two sets of one size, the first. */
export function smaller(first: readonly Candidate[], second: readonly Candidate[]): readonly Candidate[] {
  return second.length < first.length ? second : first;
}
