import { maxima, range, reaching, topOf } from '../arithmetic.js';
import { remembered } from '../collections.js';
import { slackFor, type Ballot, type Budget, type Candidate, type Election } from './election.js';

const LIMB_BITS = 28;
const LIMB_SIZE = 2 ** LIMB_BITS;
const LIMB_SHIFT = BigInt(LIMB_BITS);

/** Far more than the relative error of limbs that are joined in floating point. */
const MARGIN = 1e-12;

/** With this many ballots or fewer, no sum of limbs passes 2^53. */
export const MOST_BALLOTS = 2 ** (53 - LIMB_BITS);

export function cutIntoLimbs(weights: readonly bigint[], total: bigint): Float64Array[] {
  const fits = total <= BigInt(Number.MAX_SAFE_INTEGER);
  const limbs: Float64Array[] = [];
  for (let shift = 0n; total >> shift > 0n; shift += fits ? 53n : LIMB_SHIFT) {
    const limb = new Float64Array(weights.length);
    for (let b = 0; b < limb.length; b++) {
      limb[b] = Number(fits ? weights[b] : BigInt.asUintN(LIMB_BITS, weights[b] >> shift));
    }
    limbs.push(limb);
  }
  return limbs;
}

/** The weights as floating-point numbers, to screen candidates before an exact comparison. */
export function approximateWeights({ limbs, weights }: Election): Float64Array {
  return limbs.length === 1 ? limbs[0] : new Float64Array(weights.map(Number));
}

/** The exact weight of these ballots together. */
export function weightOfAll({ limbs }: Election, ballots: ArrayLike<Ballot>): bigint {
  return limbs.reduceRight((higher, limb) => {
    let total = 0;
    for (let i = 0; i < ballots.length; i++) total += limb[ballots[i]];
    return (higher << LIMB_SHIFT) + BigInt(total);
  }, 0n);
}

const knownTotals = new WeakMap<Election, Tally>();
const roughSlacks = new WeakMap<Budget, number[]>();

/** Each candidate's exact support among a changing set of ballots, at the speed of floating point. */
export class Tally {
  private readonly sums: Float64Array[];
  private rough?: Float64Array;

  constructor(private readonly election: Election) {
    this.sums = election.limbs.map(() => new Float64Array(election.candidates.length));
  }

  static ofAll(election: Election): Tally {
    const all = remembered(knownTotals, election, () => Tally.of(election, range(election.weights.length)));
    const copy = new Tally(election);
    copy.addAll(all);
    return copy;
  }

  static of(election: Election, ballots: ArrayLike<Ballot>): Tally {
    const tally = new Tally(election);
    for (let i = 0; i < ballots.length; i++) tally.add(ballots[i]);
    return tally;
  }

  add(ballot: Ballot, sign: 1 | -1 = 1): void {
    const { approvals, limbs } = this.election;
    const { starts, items } = approvals;
    for (let limb = 0; limb < limbs.length; limb++) {
      const sums = this.sums[limb];
      const weight = sign * limbs[limb][ballot];
      for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) sums[items[i]] += weight;
    }
  }

  addAll(other: Tally): void {
    this.sums.forEach((sums, limb) => {
      const more = other.sums[limb];
      for (let c = 0; c < sums.length; c++) sums[c] += more[c];
    });
  }

  /** Takes back what an added ballot gave to one of its candidates. */
  withhold(ballot: Ballot, candidate: Candidate): void {
    for (let limb = 0; limb < this.sums.length; limb++) this.sums[limb][candidate] -= this.election.limbs[limb][ballot];
  }

  /** The candidates with any support. */
  supported(): Candidate[] {
    const found: Candidate[] = [];
    for (let c = 0; c < this.sums[0].length; c++) {
      let limb = 0;
      while (limb < this.sums.length && this.sums[limb][c] === 0) limb++;
      if (limb < this.sums.length) found.push(c);
    }
    return found;
  }

  of(candidate: Candidate): bigint {
    let limb = this.sums.length - 1;
    let weight = BigInt(this.sums[limb][candidate]);
    while (limb-- > 0) weight = (weight << LIMB_SHIFT) + BigInt(this.sums[limb][candidate]);
    return weight;
  }

  /** Those of these candidates who share the most support, in their given order. */
  greatest(among: readonly Candidate[]): Candidate[] {
    const rough = this.roughly();
    const top = topOf(among, rough);
    if (this.sums.length === 1 || top === 0) return reaching(among, rough, top);
    return maxima(reaching(among, rough, top * (1 - MARGIN)), (c) => this.of(c));
  }

  /** Those of these candidates, or of all, with more support than this, in their given order. */
  above(weight: bigint, among?: readonly Candidate[]): Candidate[] {
    const [rough, near] = [this.roughly(), Number(weight)];
    const isExact = this.sums.length === 1;
    const [low, high] = isExact ? [near, near] : [near * (1 - MARGIN), near * (1 + MARGIN)];
    const found: Candidate[] = [];
    for (let i = 0, count = (among ?? rough).length; i < count; i++) {
      const c = among ? among[i] : i;
      if (rough[c] > high || (!isExact && rough[c] >= low && this.of(c) > weight)) found.push(c);
    }
    return found;
  }

  /** Those of these candidates, or of all, whose support passes their slack at this level. */
  deserving(level: number, among?: readonly Candidate[]): Candidate[] {
    const { budget, slack } = this.election;
    if (!budget) return this.above(level === 1 ? slack : slackFor(this.election, level), among);
    const rough = this.roughly();
    const floors = remembered(roughSlacks, budget, () => budget.slacks.map((own) => Number(own) * (1 - MARGIN)));
    return (among ?? range(rough.length)).filter((c) => rough[c] > floors[c] && this.of(c) > budget.slacks[c]);
  }

  all(): bigint[] {
    return this.election.candidates.map((_, candidate) => this.of(candidate));
  }

  /** Each candidate's support in floating point. It holds until the next call. */
  private roughly(): Float64Array {
    const { sums } = this;
    if (sums.length === 1) return sums[0];
    const rough = (this.rough ??= new Float64Array(sums[0].length));
    rough.set(sums[sums.length - 1]);
    for (let limb = sums.length - 2; limb >= 0; limb--) {
      const digits = sums[limb];
      for (let c = 0; c < rough.length; c++) rough[c] = rough[c] * LIMB_SIZE + digits[c];
    }
    return rough;
  }
}
