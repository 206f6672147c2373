import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { auditByMargin, type AuditResult } from './audit.js';
import { findCoalition, type Coalition } from './coalitions.js';

/**
 * The core (Aziz et al., 2017) fails if, for some set T, the ballots that approve more of T than of the members deserve
 * |T| seats. That is coNP-hard to rule out. Whatever breaks JR, PJR, EJR or FJR is such a coalition.
 */
export function auditCore(
  election: Election,
  members: readonly Candidate[],
  deadline: Deadline,
  against?: Coalition,
): AuditResult {
  const hits = hitsOf(election, members);
  const found =
    against ??
    auditByMargin(election, members, 1).witness ??
    findCoalition(election, [{ needOf: (ballot) => hits[ballot] + 1 }], deadline);
  return found
    ? { holds: false, coalition: { candidates: found.candidates, ballots: found.ballots } }
    : { holds: true };
}
