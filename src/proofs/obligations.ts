import { ascending, range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { regionsWithin } from '../requirements/balance.js';
import type { Bylaws } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import { hasRoomFor, holding, limitsOf, type SeatLimit } from '../requirements/requirements.js';
import { turns } from '../rules/ranking.js';
import type { Claim } from './claim.js';

/** One thing that must be true for the members to have won. It is, if all of its claims are. They can be read once. */
export type Obligation = { readonly claims: Iterable<Claim> } & (
  | { readonly kind: 'no-committee' | 'most-even' | 'best' }
  | { readonly kind: 'passed-over'; readonly candidate: Candidate; readonly seated: readonly Candidate[] }
);

/**
 * What is left to show once the members are known to meet the requirements. It follows from the request and the
 * members alone, so a proof cannot choose what it has to prove. Claims that counting settles are left out.
 */
export function* obligationsOf(
  election: Election,
  bylaws: Bylaws,
  members: readonly Candidate[] | null,
  deadline: Deadline,
): Generator<Obligation, void, undefined> {
  const { k } = election;
  const { requirements, goal } = bylaws;
  const hard = limitsOf(requirements.hard);
  const balancesWithin = (imbalance: number): SeatLimit[][] =>
    regionsWithin(election, { ...requirements, hard: [] }, imbalance);
  // One at a time, since each repeats all the limits, and a balance may have thousands of regions.
  function* claimsOf(
    balances: readonly SeatLimit[][],
    held: readonly Candidate[] = [],
    toBeat?: Pick<Claim, 'objective' | 'winners'>,
  ): Generator<Claim> {
    if (!hasRoomFor(hard, held, k)) return;
    for (const balance of balances) {
      deadline.check();
      if (!hasRoomFor(balance, held, k)) continue;
      const limits = [...hard, ...balance, ...(held.length > 0 ? [holding(held)] : [])];
      yield { election, size: k, axiom: requirements.axiom, limits, ...toBeat };
    }
  }
  if (!members) return yield { kind: 'no-committee', claims: claimsOf([[]]) };
  // This method promises neither the least imbalance nor the best value.
  if (bylaws.kind === 'extend') return;

  const { imbalance } = new Headcount(election, requirements, members);
  if (requirements.classes.length > 0) {
    const evener = imbalance > 0 ? balancesWithin(imbalance - 1) : [];
    yield { kind: 'most-even', claims: claimsOf(evener) };
  }
  const allowed = balancesWithin(imbalance);
  if (goal) {
    const [{ objective }, winners] = [goal, members.toSorted(ascending)];
    yield { kind: 'best', claims: claimsOf(allowed, [], { objective, winners }) };
  }
  if (bylaws.kind !== 'sequential') return;

  // The members themselves are an allowed committee, so each of them is admitted when their turn comes.
  const isMember = new Set(members);
  const open = new Set(range(election.candidates.length));
  const seated: Candidate[] = [];
  for (const { winner, refused } of turns(bylaws.sequential.count(election, deadline), open, k, (c) =>
    isMember.has(c),
  )) {
    deadline.check();
    for (const candidate of refused) {
      deadline.check();
      yield { kind: 'passed-over', candidate, seated: [...seated], claims: claimsOf(allowed, [...seated, candidate]) };
    }
    seated.push(winner);
  }
}
