import { range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { auditByMargin, type AuditResult } from './audit.js';
import { findCoalition, type Demand } from './coalitions.js';
import type { Witness } from './cohesive-blocs.js';

/**
 * Full justified representation (Peters, Pierczyński and Skowron, 2021) fails if, for some set T and level b, the
 * ballots that approve at least b of T and fewer than b members deserve |T| seats. That is coNP-hard to rule out.
 * A witness against JR, PJR or EJR is such a coalition, with b = |T|.
 */
export function auditFjr(
  election: Election,
  members: readonly Candidate[],
  deadline: Deadline,
  against?: Witness,
): AuditResult {
  const witness = against ?? auditByMargin(election, members, 1).witness;
  if (witness) return { holds: false, coalition: witness };
  const { approvals, weights, k } = election;
  const hits = hitsOf(election, members);
  const longest = weights.reduce((most, _, ballot) => Math.max(most, approvals.sizeOf(ballot)), 0);
  // At level 1, one of T would have a whole quota without a member, which JR has ruled out.
  const demands = range(Math.min(k, longest) + 1)
    .slice(2)
    .map((level): Demand => ({ level, needOf: (ballot) => (hits[ballot] < level ? level : Infinity) }));
  const coalition = findCoalition(election, demands, deadline);
  return coalition ? { holds: false, coalition } : { holds: true };
}
