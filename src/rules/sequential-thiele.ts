import { nearTheTop } from '../arithmetic.js';
import type { Candidate, Election } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import { firstTwins } from '../election/twins.js';
import type { SequentialCount, Standing } from './ranking.js';
import { worthsOf, type Divisor } from './thiele.js';

/**
 * Seats whoever adds most to a Thiele method's value. A seat only updates the ballots that approve it. Every divisor
 * must be finite, or a gain could cancel to mere rounding errors.
 */
export class SequentialThiele implements SequentialCount {
  private readonly hits: Int32Array;
  private readonly weights: Float64Array;
  private readonly gains: Float64Array;
  /** Exact gains, kept for the first of each set of twins until one of their ballots changes. Equals share an object. */
  private readonly exact: { gain: bigint }[];
  private readonly isFresh: Uint8Array;
  private worths?: bigint[];

  constructor(
    private readonly election: Election,
    private readonly divisor: Divisor,
  ) {
    this.hits = new Int32Array(election.weights.length);
    this.weights = approximateWeights(election);
    this.gains = new Float64Array(election.candidates.length);
    this.exact = election.candidates.map(() => ({ gain: 0n }));
    this.isFresh = new Uint8Array(election.candidates.length);
    for (let ballot = 0; ballot < this.hits.length; ballot++) this.credit(ballot, this.weights[ballot]);
  }

  best(among: readonly Candidate[]): Candidate[] {
    const close = nearTheTop(among, this.gains);
    if (close.length <= 1 || this.gains[close[0]] === 0) return close;
    const { exact, isFresh } = this;
    const firsts = firstTwins(this.election);
    let [top, count] = [{ gain: -1n }, 0];
    for (let i = 0; i < close.length; i++) {
      const first = firsts[close[i]];
      if (!isFresh[first]) [exact[first], isFresh[first]] = [{ gain: this.exactGain(first) }, 1];
      if (exact[first] !== top) {
        if (exact[first].gain < top.gain) continue;
        if (exact[first].gain > top.gain) [top, count] = [exact[first], 0];
        exact[first] = top;
      }
      close[count++] = close[i];
    }
    close.length = count;
    return close;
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
    const { gains, isFresh } = this;
    for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) {
      gains[items[i]] += gain;
      isFresh[items[i]] = 0;
    }
  }

  private exactGain(candidate: Candidate): bigint {
    const { supporters, weights } = this.election;
    const worths = (this.worths ??= worthsOf(this.election, this.divisor));
    let gain = 0n;
    for (const ballot of supporters.at(candidate)) gain += weights[ballot] * worths[this.hits[ballot]];
    return gain;
  }
}
