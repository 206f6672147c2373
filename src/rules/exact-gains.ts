import type { Candidate } from '../election/election.js';
import type { Objective } from './objective.js';

/**
 * What a member, and each of some outsiders, would add exactly if that member's seat were free. Other entries mean
 * nothing. All ballots are read once, and then only the member's own for each question.
 */
export function gainsInPlaceOf(
  objective: Objective,
  members: readonly Candidate[],
): (member: Candidate, rivals: readonly Candidate[]) => readonly bigint[] {
  const { linear, curve } = objective;
  if (!curve) return () => linear;
  const { sets, holders, weights, worths, caps } = curve;
  const ofOutsiders = objective.gains(members);
  const hits = new Int32Array(sets.length);
  for (const member of members) for (const set of holders.at(member)) hits[set]++;
  const worthOf = (set: number, seated: number): bigint =>
    seated < Math.min(worths.length, caps?.[set] ?? Infinity) ? worths[seated] : 0n;
  return (member, rivals) => {
    const gains = ofOutsiders.with(member, linear[member]);
    const isRival = new Uint8Array(gains.length);
    for (const rival of rivals) isRival[rival] = 1;
    for (const set of holders.at(member)) {
      const freed = worthOf(set, hits[set] - 1);
      gains[member] += weights[set] * freed;
      const rise = weights[set] * (freed - worthOf(set, hits[set]));
      if (rise > 0n) for (const candidate of sets.at(set)) if (isRival[candidate]) gains[candidate] += rise;
    }
    return gains;
  };
}
