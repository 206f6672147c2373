import { screenedMaxima } from '../arithmetic.js';
import type { Candidate, Election } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import type { Count, Standing } from './ranking.js';
import { worthsOf, type Divisor } from './thiele.js';

/**
 * Seats whoever adds most to a Thiele method's value. A seat only updates the ballots that approve it. Every divisor
 * must be finite, or a gain could cancel to mere rounding errors.
 */
export class SequentialThiele implements Count {
  private readonly hits: Int32Array;
  private readonly weights: Float64Array;
  private readonly gains: Float64Array;
  private worths?: bigint[];

  constructor(
    private readonly election: Election,
    private readonly divisor: Divisor,
  ) {
    this.hits = new Int32Array(election.weights.length);
    this.weights = approximateWeights(election);
    this.gains = new Float64Array(election.candidates.length);
    for (let ballot = 0; ballot < this.hits.length; ballot++) this.credit(ballot, this.weights[ballot]);
  }

  best(among: readonly Candidate[]): Candidate[] {
    return screenedMaxima(among, this.gains, (candidate) => this.exactGain(candidate));
  }

  seat(candidate: Candidate): void {
    const { starts, items } = this.election.supporters;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      const hits = ++this.hits[items[i]];
      this.credit(items[i], this.weights[items[i]] * (1 / this.divisor(hits + 1) - 1 / this.divisor(hits)));
    }
  }

  standing(candidate: Candidate): Standing {
    return { votes: this.gains[candidate] };
  }

  private credit(ballot: number, gain: number): void {
    const { starts, items } = this.election.approvals;
    for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) this.gains[items[i]] += gain;
  }

  private exactGain(candidate: Candidate): bigint {
    const { supporters, weights } = this.election;
    const worths = (this.worths ??= worthsOf(this.election, this.divisor));
    let gain = 0n;
    for (const ballot of supporters.at(candidate)) gain += weights[ballot] * worths[this.hits[ballot]];
    return gain;
  }
}
