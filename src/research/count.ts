import { ceilDivide, greatest, least, range } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { isJustifying } from '../election/coverage.js';
import type { Election } from '../election/election.js';
import { Random } from '../random.js';
import { families, type Family } from './families.js';
import { listCommittees } from './list.js';

export const CONFIDENCE = 0.95;
const Z = 1.959963984540054;
const PRECISION = 10 ** 12;

export interface CommitteeCensus {
  /** The number of JR committees, or an estimate of it where there is an `interval`. */
  count: bigint;
  lowerBound: bigint;
  /** The number of all committees of k. */
  possible: bigint;
  interval?: { low: bigint; high: bigint; samples: number };
}

/** Counts family by family. Out of time, the families so far give a lower bound, and random committees an estimate. */
export function countCommittees(election: Election, seed: number, deadline: Deadline): CommitteeCensus {
  const binomial = binomials();
  const possible = binomial(election.candidates.length, election.k);
  let counted = 0n;
  const isExact = unlessOutOfTime(() => {
    for (const family of families(election, deadline.share(0.5))) counted += sizeOf(family, election.k, binomial);
    return true;
  });
  if (isExact) return { count: counted, lowerBound: counted, possible };

  const { hits, samples } = sample(election, new Random(seed), deadline.share(0.8));
  const lowerBound = greatest(
    counted,
    BigInt(listCommittees(election, election.candidates.length - election.k + 1, deadline).committees.length),
  );
  const [low, high] = wilsonInterval(hits, samples);
  const bounded = (count: bigint): bigint => least(possible, greatest(lowerBound, count));
  const interval = {
    low: bounded((possible * BigInt(Math.floor(low * PRECISION))) / BigInt(PRECISION)),
    high: bounded(ceilDivide(possible * BigInt(Math.ceil(high * PRECISION)), BigInt(PRECISION))),
    samples,
  };
  return { count: bounded((possible * BigInt(hits)) / BigInt(samples)), lowerBound, possible, interval };
}

function sizeOf({ twins, free }: Family, k: number, binomial: (n: number, r: number) => bigint): bigint {
  const spare = k - twins.length;
  // ways[j]: the ways to seat j more of the twins than one of each set.
  let ways = [1n];
  for (const { length } of twins.filter((set) => set.length > 1)) {
    const before = ways;
    ways = range(Math.min(spare + 1, before.length + length - 1)).map((j) =>
      before.reduce((total, count, i) => (i <= j ? total + count * binomial(length, j - i + 1) : total), 0n),
    );
  }
  return ways.reduce((total, count, j) => total + count * binomial(free.length, spare - j), 0n);
}

function binomials(): (n: number, r: number) => bigint {
  const rows: bigint[][] = [];
  return (n, r) => {
    const row = (rows[n] ??= [1n]);
    for (let i = row.length; i <= Math.min(r, n - r); i++) row.push((row[i - 1] * BigInt(n - i + 1)) / BigInt(i));
    return r > n ? 0n : row[Math.min(r, n - r)];
  };
}

/** The election's size sets the number of samples, so that the same seed gives the same estimate on any machine. */
function sample(election: Election, random: Random, deadline: Deadline): { hits: number; samples: number } {
  const everyone = range(election.candidates.length);
  const cost = election.approvals.items.length * election.limbs.length + 40 * everyone.length;
  const wanted = Math.max(100, Math.min(20_000, Math.floor(1.5e8 / cost)));
  let [hits, samples] = [0, 0];
  do hits += Number(isJustifying(election, random.sample(everyone, election.k)));
  while (++samples < wanted && !deadline.hasPassed());
  return { hits, samples };
}

function wilsonInterval(hits: number, samples: number): [low: number, high: number] {
  const centre = (hits + (Z * Z) / 2) / (samples + Z * Z);
  const half = (Z * Math.sqrt((hits * (samples - hits)) / samples + (Z * Z) / 4)) / (samples + Z * Z);
  return [hits === 0 ? 0 : centre - half, hits === samples ? 1 : centre + half];
}
