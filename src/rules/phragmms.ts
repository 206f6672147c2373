import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { approximateWeights, weightOfAll } from '../election/tally.js';
import { Backing } from './backing.js';
import { Cheapest } from './cheapest.js';
import type { Money } from './ledger.js';
import type { BackingLevel } from './pool.js';
import type { SequentialCount } from './ranking.js';

/**
 * Phragmms (Cevallos and Stewart, 2021): a ballot's load is 1 / the least backing among the members that it approves,
 * or 0. Seat whoever has the greatest score Σ weight / (1 + Σ weight·load) over their supporters.
 *
 * A new member never raises another's backing, so 1 / score is a cost that never falls.
 */
export function phragmms(election: Election, deadline: Deadline): SequentialCount {
  const { supporters } = election;
  const weights = approximateWeights(election);
  const backing = new Backing(election, deadline);
  const cheapest = new Cheapest(election, { bounds, exact });
  return {
    best(among) {
      const best = cheapest.among(among);
      return best.length > 0 ? best : [...among];
    },
    seat(candidate) {
      backing.seat(candidate);
      cheapest.forget();
    },
    standing: (candidate) => ({ votes: score(candidate) }),
  };

  function score(candidate: Candidate): number {
    let [weight, carried] = [0, 1];
    for (let i = supporters.starts[candidate], end = supporters.starts[candidate + 1]; i < end; i++) {
      const ballot = supporters.items[i];
      weight += weights[ballot];
      carried += weights[ballot] * (backing.ofBallot(ballot)?.load ?? 0);
    }
    return weight / carried;
  }

  /** No term is negative, so relative errors only add up. */
  function bounds(candidate: Candidate): [number, number] {
    const [cost, error] = [1 / score(candidate), (2 * supporters.sizeOf(candidate) + 8) * Number.EPSILON];
    return [cost * (1 - error), cost * (1 + error)];
  }

  function exact(candidate: Candidate): Money | undefined {
    deadline.check();
    const ballots = supporters.at(candidate);
    if (ballots.length === 0) return undefined;
    const weightAt = new Map<BackingLevel, bigint>();
    for (const ballot of ballots) {
      const level = backing.ofBallot(ballot);
      if (level) weightAt.set(level, (weightAt.get(level) ?? 0n) + election.weights[ballot]);
    }
    let [carried, denominator] = [1n, 1n];
    for (const [level, weight] of weightAt) {
      carried = carried * level.weight + weight * BigInt(level.size) * denominator;
      denominator *= level.weight;
    }
    return { units: carried, divisor: denominator * weightOfAll(election, ballots) };
  }
}
