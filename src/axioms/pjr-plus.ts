import { ascending, range } from '../arithmetic.js';
import { addIfNew } from '../collections.js';
import type { Deadline } from '../deadline.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { positionsIn, type Lists } from '../election/lists.js';
import { weightOfAll } from '../election/tally.js';
import type { Witness } from './cohesive-blocs.js';
import { eachViolation } from './ejr-plus.js';
import { Spending } from './spending.js';

/**
 * PJR+ (Brill and Peters, 2023) fails if a bloc that deserves j seats shares a non-member, and approves fewer than j
 * members between them. Let a non-member's supporters pay a quota for each member. The minimum cut is then the bloc
 * whose weight most exceeds the quotas of its members. Only a candidate who breaks EJR+ needs that flow.
 */
export function findShortBloc(election: Election, members: readonly Candidate[], deadline: Deadline): Witness | null {
  const { k, quota, total, weights, candidates, supporters } = election;
  const quotas = BigInt(quota === 'hare' ? k : k + 1);
  const tried = new Set<Candidate>();
  let approvals: Lists | undefined;
  for (const { candidate } of eachViolation(election, members)) {
    deadline.check();
    if (!addIfNew(tried, candidate)) continue;
    approvals ??= election.approvals.select(range(weights.length), positionsIn(members, candidates.length));
    const backers = [...supporters.at(candidate)];
    const spending = new Spending(approvals.select(backers), members.length, total, deadline);
    backers.forEach((ballot, i) => spending.spend(i, weights[ballot] * quotas));
    const ballots = backers.filter((_, i) => spending.approvesOnlyClosed(i));
    const level = spending.closed.length + 1;
    if (weightOfAll(election, ballots) > slackFor(election, level)) {
      return {
        level,
        candidates: [candidate],
        ballots,
        members: spending.closed.map((i) => members[i]).sort(ascending),
      };
    }
  }
  return null;
}
