import { ceilDivide, range } from '../arithmetic.js';
import { formatDecimal, formatFraction, plainDecimal, type Decimal } from './decimal.js';
import type { ElectionInput, Quota } from './input.js';
import type { Lists } from './lists.js';

/** A standing candidate's place in the tie order. The lower index wins a tie. */
export type Candidate = number;

/** The index of a merged ballot. */
export type Ballot = number;

export interface CandidateProfile {
  readonly id: string;
  readonly name?: string;
  readonly attributes: ReadonlyMap<string, readonly string[]>;
  readonly score?: Decimal;
  readonly cost?: Decimal;
  /** Its place in the request's `candidates`, for error pointers. */
  readonly position: number;
}

/** Money, in whole steps of the last decimal place. */
export interface Budget {
  readonly amount: bigint;
  readonly costs: readonly bigint[];
  readonly places: number;
  readonly currency?: string;
  /** For each project, the most unrepresented support that it may have. They take the place of the one `slack`. */
  readonly slacks: readonly bigint[];
}

/** The support without which nobody sits. */
export interface MinSupport {
  readonly atLeast?: Decimal;
  readonly aboveShare?: Decimal;
  /** The entry to beat, such as "None of the above", which never sits. */
  readonly benchmark?: Candidate;
  /** For a recount without the minimum, in which the benchmark still cannot sit. */
  readonly isLifted?: boolean;
}

interface AppliedMinimum {
  readonly rule: MinSupport;
  /** The election before anyone was struck, and each candidate's support in it. */
  readonly nominated: Election;
  readonly support: readonly bigint[];
  /** In tie order, with the benchmark. They keep their places among the candidates, but no ballot approves them. */
  readonly struck: ReadonlySet<Candidate>;
}

/**
 * Equal ballots are merged and sorted, and weights are in lowest terms. So no algorithm can tell
 * whether the ballots were shuffled, split or scaled.
 */
export interface Election {
  /** The seats. Under a budget, which has none, it is the most projects that could be funded. */
  readonly k: number;
  readonly budget?: Budget;
  readonly quota: Quota;
  readonly emptyBallots: NonNullable<ElectionInput['emptyBallots']>;
  readonly candidates: readonly CandidateProfile[];
  readonly withdrawn: readonly CandidateProfile[];
  /** Members whose terms go on. They are on no ballot, and take none of the k seats. */
  readonly sitting: readonly CandidateProfile[];
  /** Under a minimum of support, the ballots and k are what is left after it was applied. */
  readonly minimum?: AppliedMinimum;
  /** For each ballot, the candidates that it approves. */
  readonly approvals: Lists;
  /** For each candidate, the ballots that approve it. */
  readonly supporters: Lists;
  /** Positive whole numbers with no common divisor. */
  readonly weights: readonly bigint[];
  /** The weights cut into digits so small that floating point adds them exactly, lowest first. See `Tally`. */
  readonly limbs: readonly Float64Array[];
  readonly total: bigint;
  /** The most unrepresented support that a candidate may have: the paper's ℓ. */
  readonly slack: bigint;
  /** What a weight of 1 stands for in the request. */
  readonly unit: Decimal;
  /** For each ballot of the request, its merged ballot, or −1 where it does not count. */
  readonly mergedInto: Int32Array;
}

/** The greatest weight that does not yet deserve `seats` seats. */
export function slackFor({ k, quota, total }: Pick<Election, 'k' | 'quota' | 'total'>, seats: number): bigint {
  if (k === 0) return total;
  const share = BigInt(seats) * total;
  return quota === 'hare' ? ceilDivide(share, BigInt(k)) - 1n : share / BigInt(k + 1);
}

/** The same for the supporters of one candidate. A budget has only the first level, at which the cost decides. */
export function slackOf(election: Election, candidate: Candidate, level = 1): bigint {
  return election.budget?.slacks[candidate] ?? (level === 1 ? election.slack : slackFor(election, level));
}

/** The slack in steps of the request's last decimal place, where `unit.units` steps make a weight of 1. */
export function slackAsWritten({ k, quota, total, unit }: Election): bigint {
  return slackFor({ k, quota, total: total * unit.units }, 1);
}

/** A weight in the request's own terms. */
export function formatWeight({ unit }: Election, weight: bigint): string {
  return formatDecimal({ units: weight * unit.units, places: unit.places });
}

/** A weight divided by a whole number, in the request's own terms. See `formatFraction`. */
export function formatShare({ unit }: Election, weight: bigint, divisor: bigint, rounding?: 'up'): string {
  return formatFraction(weight * unit.units, divisor * 10n ** BigInt(unit.places), rounding);
}

/** A weight in floating point, in the request's own terms and to nine digits. */
export function formatRoughWeight({ unit }: Election, weight: number): string {
  const figure = (weight * Number(unit.units)) / 10 ** unit.places;
  return plainDecimal(Number.isInteger(figure) && figure < 1e9 ? figure : Number(figure.toPrecision(9)));
}

export function idsOf(election: Election, candidates: readonly Candidate[]): string[] {
  return candidates.map((candidate) => election.candidates[candidate].id);
}

/** Everyone who could sit and is not among these members, in tie order. */
export function outsidersOf(election: Election, members: readonly Candidate[]): Candidate[] {
  const seated = new Uint8Array(election.candidates.length);
  for (const member of members) seated[member] = 1;
  for (const struck of election.minimum?.struck ?? []) seated[struck] = 1;
  return range(seated.length).filter((candidate) => !seated[candidate]);
}

/** Each candidate's approvals as they were cast, which those below a minimum have too. */
export function approvalsAsCast(election: Election, support: readonly bigint[]): string[] {
  const { minimum } = election;
  return (minimum?.support ?? support).map((weight) => formatWeight(minimum?.nominated ?? election, weight));
}
