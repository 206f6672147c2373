/** What an optimizing rule maximizes, in whole numbers. */
import { gcd, lcm, lesser, most, placesOf, scaled, sum, upTo, wordsOf } from './arithmetic.js';
import { seatsByBallot, type Poll } from './election.js';
import { needRoomFor } from './stop.js';

export interface Valuation {
  own: bigint[];
  /** `worths[j]` is what a ballot with j members gains from one more. There are none where own values count. */
  worths: bigint[];
  /** `totals[j]` is what j members are worth to a ballot. */
  totals: bigint[];
}

export function valuationOf(poll: Poll, objective: string): Valuation {
  const byOwn = (own: bigint[]): Valuation => ({ own, worths: [], totals: [0n] });
  const multipleOf = (divisors: number[]): bigint =>
    divisors.reduce((multiple, divisor) => {
      poll.watch.tick();
      needRoomFor(wordsOf(multiple) * poll.standing.length);
      return lcm(multiple, BigInt(divisor));
    }, 1n);
  const lengths = [...new Set(poll.ballots.map((ballot) => ballot.length))].filter((length) => length > 0);
  if (objective === 'av' || objective === 'approvals') return byOwn(poll.support);
  if (objective === 'score') return byOwn(wholeScores(poll));
  if (objective === 'sav') {
    const multiple = multipleOf(lengths);
    const share = (b: number): bigint => (poll.weights[b] * multiple) / BigInt(poll.ballots[b].length);
    return byOwn(poll.supporters.map((ballots) => ballots.reduce((total, b) => total + share(b), 0n)));
  }
  const places = upTo(Math.max(1, Math.min(most(lengths), poll.k)));
  let worths: bigint[] = places.map((j) => (j === 0 ? 1n : 0n));
  if (objective === 'pav' || objective === 'slav') {
    const divisors = places.map((j) => (objective === 'pav' ? j + 1 : 2 * j + 1));
    const multiple = multipleOf(divisors);
    worths = divisors.map((divisor) => multiple / BigInt(divisor));
  }
  const totals = [0n];
  worths.forEach((worth, j) => totals.push(totals[j] + worth));
  return { own: poll.standing.map(() => 0n), worths, totals };
}

function wholeScores({ standing }: Poll): bigint[] {
  const given = standing.map(({ score = '0' }) => score);
  const places = placesOf(given);
  const scores = given.map((score) => scaled(score, places));
  const lowest = scores.reduce(lesser);
  const unit = scores.reduce((divisor, score) => gcd(score - lowest, divisor), 0n) || 1n;
  return scores.map((score) => (score - lowest) / unit);
}

export function valueOf(poll: Poll, { own, worths, totals }: Valuation, set: number[]): bigint {
  if (worths.length === 0) return sum(set.map((c) => own[c]));
  return seatsByBallot(poll, set).reduce((value, seats, b) => value + poll.weights[b] * totals[seats], 0n);
}

/** What a candidate adds to the value of fewer than k others, who give the ballots these seats. */
export function gainOf(poll: Poll, { own, worths }: Valuation, seats: Int32Array, candidate: number): bigint {
  if (worths.length === 0) return own[candidate];
  return poll.supporters[candidate].reduce((gain, b) => gain + poll.weights[b] * worths[seats[b]], 0n);
}
