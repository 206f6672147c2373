import type { Deadline } from '../deadline.js';
import { slackFor, type Ballot, type Candidate, type Election } from '../election/election.js';
import type { Coalition } from './coalitions.js';
import { findWitness, witnessOf, type Witness } from './cohesive-blocs.js';
import { eachViolation, nearestToQuota, type UnservedBloc } from './ejr-plus.js';
import type { PriceabilityRefutation, PriceabilityProof } from './priceability.js';

/** The axioms that a group can be asked to meet, and the default audits. Each implies those before it. */
export const AXIOMS = ['jr', 'pjr', 'ejr', 'ejr+'] as const;

export type Axiom = (typeof AXIOMS)[number];

/** As many candidates as there are members, who give no ballot fewer, and `ballots` more. */
export interface Improvement {
  readonly candidates: readonly Candidate[];
  readonly joining: readonly Candidate[];
  readonly leaving: readonly Candidate[];
  readonly ballots: readonly Ballot[];
}

/** What an audit found. A failure has its evidence. `index.ts` has the table of audits. */
export interface AuditResult {
  /** Null when time ran out. */
  readonly holds: boolean | null;
  readonly witness?: Witness;
  readonly coalition?: Coalition;
  readonly improvement?: Improvement;
  readonly prices?: PriceabilityProof | PriceabilityRefutation;
  /** For JR and EJR+: the unserved bloc that comes nearest to its quota, or passes it by most. Null if there is none. */
  readonly nearest?: UnservedBloc | null;
}

/** EJR+ for blocs that deserve up to `levels` seats. With 1, that is JR. */
export function auditByMargin(election: Election, members: readonly Candidate[], levels: number): AuditResult {
  const nearest = nearestToQuota(election, members, levels);
  if (!nearest || nearest.weight <= slackFor(election, nearest.level)) return { holds: true, nearest };
  return { holds: false, nearest, witness: witnessOf(election, members, nearest) };
}

/** PJR or EJR. The search runs only where JR holds and EJR+ fails. */
export function auditBySearch(
  axiom: 'ejr' | 'pjr',
  election: Election,
  members: readonly Candidate[],
  deadline: Deadline,
): AuditResult {
  const [first] = eachViolation(election, members);
  if (!first) return { holds: true };
  if (first.level === 1) return { holds: false, witness: auditByMargin(election, members, 1).witness };
  const witness = findWitness(axiom, election, members, deadline);
  return witness ? { holds: false, witness } : { holds: true };
}
