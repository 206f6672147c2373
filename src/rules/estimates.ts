import { dividerBy, greatest } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import type { Objective } from './objective.js';

/** What each candidate adds to some members, in floating point. No term is negative, so the relative error is tiny. */
export interface Gains {
  readonly ofOutsiders: Float64Array;
  /** The gains if this member left, its own among them. */
  without(member: Candidate): Float64Array;
}

/** An objective's gains at the speed of floating point, to guess and to screen. */
export function estimator({ linear, curve }: Objective): (members: readonly Candidate[]) => Gains {
  const inUnits = dividerBy(curve?.worths[0] ?? linear.reduce(greatest, 1n));
  const own = new Float64Array(linear.map(inUnits));
  if (!curve) return () => ({ ofOutsiders: own, without: () => own });
  const { sets, holders, caps } = curve;
  const weights = new Float64Array(curve.weights.length);
  for (let set = 0; set < weights.length; set++) weights[set] = Number(curve.weights[set]);
  const worths = new Float64Array([...curve.worths.map(inUnits), 0]);
  const worthOf = (set: number, hits: number): number => (caps && hits >= caps[set] ? 0 : worths[hits]);
  const credit = (gains: Float64Array, set: number, worth: number): void => {
    const gain = weights[set] * worth;
    if (gain > 0) for (let i = sets.starts[set], end = sets.starts[set + 1]; i < end; i++) gains[sets.items[i]] += gain;
  };

  return (members) => {
    const hits = new Int32Array(weights.length);
    for (const member of members) for (const set of holders.at(member)) hits[set]++;
    const ofOutsiders = own.slice();
    for (let set = 0; set < hits.length; set++) credit(ofOutsiders, set, worthOf(set, hits[set]));
    return {
      ofOutsiders,
      without(member) {
        const gains = ofOutsiders.slice();
        for (const set of holders.at(member)) credit(gains, set, worthOf(set, hits[set] - 1) - worthOf(set, hits[set]));
        return gains;
      },
    };
  };
}
