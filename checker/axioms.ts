import { asWeight, everyone, seatsByBallot, slackOf, supportBySeats, type Poll } from './election.js';
import type { ClaimedAxiom, Falsehoods } from './verdict.js';

/** A non-member whose supporters deserve more seats than they have, if there is one. */
export function breachOf(poll: Poll, axiom: ClaimedAxiom, members: number[]): Falsehoods['axiom-broken'] | undefined {
  if (axiom === 'none') return undefined;
  const seats = seatsByBallot(poll, members);
  const isMember = new Set(members);
  for (const c of everyone(poll)) {
    if (isMember.has(c)) continue;
    // Beyond the end of this list the weight stays as it is, while the slack only grows.
    const bySeats = supportBySeats(poll, seats, c).slice(0, axiom === 'jr' ? 1 : poll.k);
    let weight = 0n;
    for (let level = 1; level <= bySeats.length; level++) {
      weight += bySeats[level - 1];
      if (weight > slackOf(poll, c, level))
        return { axiom, candidate: poll.standing[c].id, level, weight: asWeight(poll, weight) };
    }
  }
  return undefined;
}
