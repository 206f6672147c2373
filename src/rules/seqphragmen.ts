import type { Deadline } from '../deadline.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { approximateWeights, weightOfAll } from '../election/tally.js';
import { Cheapest, type Costs } from './cheapest.js';
import { addTo, Ledger, type Money, type LedgerEntry } from './ledger.js';
import type { SequentialCount } from './ranking.js';

/** Loads that the ballots carry before the count begins. None is negative. */
export interface StartingLoads {
  readonly ledger: Ledger;
  /** For each ballot, in floating point. */
  readonly loads: Float64Array;
  /** The relative error of those. */
  readonly error: number;
  /** The exact sum of weight × load over these ballots, in the ledger's unit. */
  carriedBy(ballots: readonly Ballot[]): bigint;
}

/**
 * Sequential Phragmén (1894): seat whoever leaves their supporters with the least load
 * t = (1 + Σ weight·load) / Σ weight, and set those loads to t. A round reads the ballots at most once.
 */
export function seqPhragmen(
  election: Election,
  deadline: Deadline,
  start: StartingLoads = unloaded(election),
): SequentialCount {
  const loads = new Loads(election, deadline, start);
  const cheapest = new Cheapest(election, loads);
  return {
    best(among) {
      const best = cheapest.among(among);
      return best.length > 0 ? best : [...among];
    },
    seat(candidate) {
      loads.charge(candidate);
      cheapest.forget();
    },
    standing: (candidate) => ({ votes: 1 / loads.after(candidate) }),
  };
}

function unloaded({ weights }: Election): StartingLoads {
  return { ledger: new Ledger(), loads: new Float64Array(weights.length), error: 0, carriedBy: () => 0n };
}

/** The loads in floating point. The exact ones only catch up when a round is too close to call. */
class Loads implements Costs {
  private readonly weights: Float64Array;
  private readonly loads: Float64Array;
  /** No term is negative, so relative errors only add up. */
  private error: number;
  /** For each ballot, the entry of its exact load, or −1 while it has its starting load. */
  private readonly entries: Int32Array;
  private readonly unentered: Candidate[] = [];

  constructor(
    private readonly election: Election,
    private readonly deadline: Deadline,
    private readonly start: StartingLoads,
  ) {
    this.weights = approximateWeights(election);
    this.loads = start.loads.slice();
    this.error = start.error;
    this.entries = new Int32Array(this.loads.length).fill(-1);
  }

  /** The t of this candidate. */
  after(candidate: Candidate): number {
    const { weights, loads } = this;
    const { starts, items } = this.election.supporters;
    let [carried, weight] = [1, 0];
    for (let i = starts[candidate], end = starts[candidate + 1]; i < end; i++) {
      carried += weights[items[i]] * loads[items[i]];
      weight += weights[items[i]];
    }
    return carried / weight;
  }

  bounds(candidate: Candidate): [number, number] {
    const [t, error] = [this.after(candidate), this.errorOf(candidate)];
    return [t * (1 - error), t * (1 + error)];
  }

  exact(candidate: Candidate): Money | undefined {
    for (const member of this.unentered.splice(0)) {
      this.deadline.check();
      const t = this.exactlyAfter(member);
      const entry = t ? this.start.ledger.enter(t) : -1;
      for (const ballot of this.election.supporters.at(member)) this.entries[ballot] = entry;
    }
    return this.exactlyAfter(candidate);
  }

  charge(candidate: Candidate): void {
    const t = this.after(candidate);
    for (const ballot of this.election.supporters.at(candidate)) this.loads[ballot] = t;
    this.error = this.errorOf(candidate);
    this.unentered.push(candidate);
  }

  private errorOf(candidate: Candidate): number {
    return this.error + (2 * this.election.supporters.sizeOf(candidate) + 8) * Number.EPSILON;
  }

  private exactlyAfter(candidate: Candidate): Money | undefined {
    const { election, entries, start } = this;
    const supporters = election.supporters.at(candidate);
    if (supporters.length === 0) return undefined;
    const weightAt = new Map<LedgerEntry, bigint>();
    const untouched: Ballot[] = [];
    for (const ballot of supporters) {
      if (entries[ballot] < 0) untouched.push(ballot);
      else addTo(weightAt, entries[ballot], election.weights[ballot]);
    }
    return {
      units: start.ledger.one + start.ledger.total(weightAt) + start.carriedBy(untouched),
      divisor: weightOfAll(election, supporters),
    };
  }
}
