import { ascending } from '../arithmetic.js';
import { appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import type { Standing } from '../rules/ranking.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';
import { isCommittee, type CountBasis } from './recount.js';
import type { Seat } from './seat.js';
import type { Loss } from './why-not.js';

/** How a loser stood against the winner of one seat, when seats are given in turn. */
export interface Contest {
  readonly seat: number;
  readonly own: Standing;
  readonly winner: Standing;
  /** By the exact count. */
  readonly outcome: 'behind' | 'tied' | 'ahead';
}

/** Replays the count once. A loser's contest is for the first seat whose holder would have to make way for them. */
export function contestsOf(
  { engines: { election }, bylaws }: CountBasis,
  seats: readonly Seat[],
  losses: readonly Loss[],
  deadline: Deadline,
): Map<Candidate, Contest> {
  const contests = new Map<Candidate, Contest>();
  if (bylaws.goal || election.budget || losses.length === 0) return contests;
  const challengers = new Map<number, Candidate[]>();
  for (const { candidate, instead } of losses) {
    if (!isCommittee(instead)) continue;
    const staying = new Set(instead);
    appendTo(
      challengers,
      seats.findIndex((seat) => !staying.has(seat.candidate)),
      candidate,
    );
  }
  const count =
    bylaws.kind === 'sequential' ? bylaws.sequential.count(election, deadline) : new SequentialThiele(election, PAV);
  seats.forEach(({ candidate: member, isRepresentative }, seat) => {
    for (const candidate of isRepresentative ? [] : (challengers.get(seat) ?? [])) {
      deadline.check();
      const best = count.best([member, candidate].sort(ascending));
      const outcome = best.length > 1 ? 'tied' : best[0] === member ? 'behind' : 'ahead';
      contests.set(candidate, { seat, own: count.standing(candidate), winner: count.standing(member), outcome });
    }
    count.best([member]);
    count.seat(member);
  });
  return contests;
}
