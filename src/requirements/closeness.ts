import { greatest, range, sum } from '../arithmetic.js';
import type { Candidate, Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import type { Objective } from '../rules/objective.js';
import type { SeatLimit } from './requirements.js';

export interface PricedLimit extends SeatLimit {
  /** What each missed seat costs. By default, 1. */
  readonly price?: bigint;
}

/**
 * For committees of k, a constant less the price of each seat by which they miss the limits, plus the members' bonuses.
 * A `min` is missed by min − min(seats, min), and a `max` by seats − min(seats, max). So each bound is a set whose
 * members count up to a cap, and a `max` also charges each of its candidates.
 */
export function closenessTo(
  { candidates: { length: m }, k }: Election,
  limits: readonly PricedLimit[],
  bonuses: readonly bigint[] = [],
): Objective {
  const charges = range(m).map(() => 0n);
  const capped: { candidates: readonly Candidate[]; cap: number; price: bigint }[] = [];
  for (const { candidates, min = 0, max = Infinity, price = 1n } of limits) {
    if (min > 0) capped.push({ candidates, cap: Math.min(min, k), price });
    if (max >= Math.min(k, candidates.length)) continue;
    if (max > 0) capped.push({ candidates, cap: max, price });
    for (const candidate of candidates) charges[candidate] += price;
  }
  // An objective is never negative, and the same gift to every candidate changes no comparison.
  const gift = charges.reduce(greatest, 0n);
  const linear = range(m).map((c) => gift - charges[c] + (bonuses.at(c) ?? 0n));

  const starts = new Int32Array(capped.length + 1);
  capped.forEach(({ candidates }, set) => (starts[set + 1] = starts[set] + candidates.length));
  const sets = new Lists(starts, Int32Array.from(capped.flatMap(({ candidates }) => candidates)));
  const holders = sets.transposed(m);
  const caps = capped.map(({ cap }) => cap);
  const weights = capped.map(({ price }) => price);
  const seatsOf = (members: readonly Candidate[]): Int32Array => {
    const seats = new Int32Array(sets.length);
    for (const member of members) for (const set of holders.at(member)) seats[set]++;
    return seats;
  };
  const curve = { sets, holders, caps, weights, worths: range(k || 1).map(() => 1n) };
  return {
    linear,
    curve: capped.length > 0 ? curve : undefined,
    valueOf(members) {
      const seats = seatsOf(members);
      const counted = weights.map((weight, set) => weight * BigInt(Math.min(seats[set], caps[set])));
      return sum(counted) + sum(members.map((member) => linear[member]));
    },
    gains(members) {
      const seats = seatsOf(members);
      return linear.map(
        (own, c) => own + sum(Array.from(holders.at(c), (set) => (seats[set] < caps[set] ? weights[set] : 0n))),
      );
    },
    format: String,
  };
}
