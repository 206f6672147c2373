import { completers } from '../axioms/ejr-plus.js';
import type { Deadline } from '../deadline.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';
import type { Gains } from '../rules/estimates.js';

/**
 * Raises a committee's value by single swaps that keep the requirements and the balance, or at an equal value makes
 * it earlier, which shortens the search through ties. It proves nothing.
 */
export function improve(
  election: Election,
  requirements: Requirements,
  estimate: (members: readonly Candidate[]) => Gains,
  start: readonly Candidate[],
  deadline: Deadline,
): Candidate[] {
  const members = [...start];
  const headcount = new Headcount(election, requirements, members);
  let [gains, outsiders] = [estimate(members), outsidersOf(election, members)];
  // Rounding could make even swaps go round in a circle, so they are counted.
  let evenSwapsLeft = 4 * members.length;
  for (let seat = 0, unchanged = 0; unchanged < members.length; seat = (seat + 1) % members.length, unchanged++) {
    if (deadline.hasPassed()) break;
    const holder = members[seat];
    const worth = gains.without(holder);
    const { imbalance } = headcount;
    const isBetter = (c: Candidate): boolean => worth[c] > worth[holder] * (1 + 1e-9);
    const isEarlier = (c: Candidate): boolean => evenSwapsLeft > 0 && c < holder && worth[c] >= worth[holder];
    const rivals = outsiders.filter((c) => (isBetter(c) || isEarlier(c)) && headcount.allows(holder, c, imbalance));
    const able = completers(election, members.toSpliced(seat, 1), rivals, requirements.levels);
    if (able.length === 0) continue;
    members[seat] = able.reduce((best, rival) => (worth[rival] > worth[best] ? rival : best));
    if (!isBetter(members[seat])) evenSwapsLeft--;
    headcount.swap(holder, members[seat]);
    [gains, outsiders, unchanged] = [estimate(members), outsidersOf(election, members), 0];
  }
  return members;
}
