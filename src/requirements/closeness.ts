import { range, sum } from '../arithmetic.js';
import type { Candidate, Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import type { Objective } from '../rules/objective.js';
import type { SeatLimit } from './requirements.js';

/**
 * For committees of k, a constant less `perSeat` for each seat by which they miss the limits, plus the members' bonuses.
 * A `min` is missed by min − min(seats, min), and a `max` by seats − min(seats, max). So each bound is a set whose
 * members count up to a cap, and a `max` also charges each of its candidates.
 */
export function closenessTo(
  { candidates: { length: m }, k }: Election,
  limits: readonly SeatLimit[],
  perSeat = 1n,
  bonuses: readonly bigint[] = [],
): Objective {
  const charges = new Int32Array(m);
  const capped: { candidates: readonly Candidate[]; cap: number }[] = [];
  for (const { candidates, min = 0, max = Infinity } of limits) {
    if (min > 0) capped.push({ candidates, cap: Math.min(min, k) });
    if (max >= Math.min(k, candidates.length)) continue;
    if (max > 0) capped.push({ candidates, cap: max });
    for (const candidate of candidates) charges[candidate]++;
  }
  // An objective is never negative, and the same gift to every candidate changes no comparison.
  const gift = charges.reduce((most, charge) => Math.max(most, charge), 0);
  const linear = range(m).map((c) => perSeat * BigInt(gift - charges[c]) + (bonuses.at(c) ?? 0n));

  const starts = new Int32Array(capped.length + 1);
  capped.forEach(({ candidates }, set) => (starts[set + 1] = starts[set] + candidates.length));
  const sets = new Lists(starts, Int32Array.from(capped.flatMap(({ candidates }) => candidates)));
  const holders = sets.transposed(m);
  const caps = capped.map(({ cap }) => cap);
  const seatsOf = (members: readonly Candidate[]): Int32Array => {
    const seats = new Int32Array(sets.length);
    for (const member of members) for (const set of holders.at(member)) seats[set]++;
    return seats;
  };
  const curve = { sets, holders, caps, weights: caps.map(() => 1n), worths: range(k).map(() => perSeat) };
  return {
    linear,
    curve: capped.length > 0 ? curve : undefined,
    valueOf(members) {
      const counted = seatsOf(members).reduce((total, seats, set) => total + Math.min(seats, caps[set]), 0);
      return perSeat * BigInt(counted) + sum(members.map((member) => linear[member]));
    },
    gains(members) {
      const seats = seatsOf(members);
      return linear.map(
        (own, c) => own + perSeat * BigInt(holders.at(c).filter((set) => seats[set] < caps[set]).length),
      );
    },
    format: String,
  };
}
