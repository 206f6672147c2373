import { lcmOf, range, sum } from '../arithmetic.js';
import { hitsOf } from '../election/coverage.js';
import { formatShare, type Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import { Tally, weightOfAll } from '../election/tally.js';
import type { Objective } from './objective.js';

/** In a Thiele method, a ballot's j-th member is worth 1 / divisor(j) of its weight. */
export type Divisor = (j: number) => number;

/** Proportional approval voting: 1, 1/2, 1/3, … */
export const PAV: Divisor = (j) => j;

/** Sainte-Laguë approval voting: 1, 1/3, 1/5, … */
export const SLAV: Divisor = (j) => 2 * j - 1;

/** Chamberlin–Courant: only the first member counts. */
export const CC: Divisor = (j) => (j === 1 ? 1 : Infinity);

/** The worth of each member that a ballot can have, in whole numbers of which the first stands for 1. */
export function worthsOf({ approvals, k }: Election, divisor: Divisor): bigint[] {
  let longest = 1;
  for (let ballot = 0; ballot < approvals.length; ballot++) longest = Math.max(longest, approvals.sizeOf(ballot));
  const divisors = range(Math.min(k, longest) || 1).map((j) => divisor(j + 1));
  const scale = lcmOf(divisors.filter(Number.isFinite));
  return divisors.map((d) => (Number.isFinite(d) ? scale / BigInt(d) : 0n));
}

/** A committee is worth what its members are worth to all the ballots together (Thiele, 1895). */
export function thiele(election: Election, divisor: Divisor): Objective {
  const { approvals, supporters, weights, candidates } = election;
  const worths = worthsOf(election, divisor);
  const ballotsByHits = (members: readonly number[]): Lists =>
    Lists.ofSingles(hitsOf(election, members)).transposed(Math.max(worths.length, members.length) + 1);
  return {
    linear: candidates.map(() => 0n),
    curve: { sets: approvals, holders: supporters, weights, worths },
    valueOf(members) {
      const byHits = ballotsByHits(members);
      let worthSoFar = 0n;
      return sum(worths.map((worth, j) => (worthSoFar += worth) * weightOfAll(election, byHits.at(j + 1))));
    },
    gains(members) {
      const byHits = ballotsByHits(members);
      const gains = candidates.map(() => 0n);
      worths.forEach((worth, hits) => {
        if (worth === 0n || byHits.sizeOf(hits) === 0) return;
        const tally = Tally.of(election, byHits.at(hits));
        for (const candidate of tally.supported()) gains[candidate] += worth * tally.of(candidate);
      });
      return gains;
    },
    format: (value, rounding) => formatShare(election, value, worths[0], rounding),
  };
}
