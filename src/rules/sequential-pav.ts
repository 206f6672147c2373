import { gcd, screenedMaxima } from '../arithmetic.js';
import type { Candidate, Election } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';

/** Says who best fills the next seat, given those who already sit. */
export interface Ranking {
  /** The best of these candidates, in tie order. */
  best(among: readonly Candidate[]): Candidate[];
  seat(candidate: Candidate): void;
}

/** Sequential PAV: a ballot that already approves j members counts 1/(j + 1) towards each of its candidates. */
export class SequentialPav implements Ranking {
  private readonly hits: Int32Array;
  private readonly weights: Float64Array;
  private readonly gains: Float64Array;
  /** A multiple of every j + 1 so far, so that exact gains are whole. */
  private denominator = 1n;
  private mostHits = 0;

  constructor(private readonly election: Election) {
    this.hits = new Int32Array(election.weights.length);
    this.weights = approximateWeights(election);
    this.gains = new Float64Array(election.candidates.length);
    for (let ballot = 0; ballot < this.hits.length; ballot++) this.credit(ballot, this.weights[ballot]);
  }

  best(among: readonly Candidate[]): Candidate[] {
    const shares: bigint[] = [];
    return screenedMaxima(among, this.gains, (candidate) => this.exactGain(candidate, shares));
  }

  seat(candidate: Candidate): void {
    const { starts, items } = this.election.supporters;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      const hits = ++this.hits[items[i]];
      this.credit(items[i], -this.weights[items[i]] / (hits * (hits + 1)));
      if (hits <= this.mostHits) continue;
      this.mostHits = hits;
      this.denominator *= BigInt(hits + 1) / gcd(this.denominator, BigInt(hits + 1));
    }
  }

  private credit(ballot: number, gain: number): void {
    const { starts, items } = this.election.approvals;
    for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) this.gains[items[i]] += gain;
  }

  /** `shares` remembers the long divisions, by a ballot's hits. */
  private exactGain(candidate: Candidate, shares: bigint[]): bigint {
    const { supporters, weights } = this.election;
    let gain = 0n;
    for (let i = supporters.starts[candidate]; i < supporters.starts[candidate + 1]; i++) {
      const ballot = supporters.items[i];
      const hits = this.hits[ballot];
      gain += weights[ballot] * (shares[hits] ??= this.denominator / BigInt(hits + 1));
    }
    return gain;
  }
}
