import { divideUp } from './arithmetic.js';
import { asWeight, everyone, seatsByBallot, supportBySeats, type Poll } from './election.js';
import type { ClaimedAxiom, Falsehoods } from './verdict.js';

/** The greatest part of `total` that does not deserve `level` seats. */
export function seatSlack({ k, request }: Poll, total: bigint, level: number): bigint {
  if (k === 0) return total;
  if (request.quota === 'droop') return (BigInt(level) * total) / BigInt(k + 1);
  return divideUp(BigInt(level) * total, BigInt(k)) - 1n;
}

export function slackOf(poll: Poll, candidate: number, level: number): bigint {
  if (poll.budget === undefined) return seatSlack(poll, poll.total, level);
  return divideUp(poll.costs[candidate] * poll.total, poll.budget) - 1n;
}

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
