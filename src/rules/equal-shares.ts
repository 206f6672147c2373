import type { Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import { byApprovals } from './av.js';
import { Cheapest } from './cheapest.js';
import { equalShareOf, Purses } from './purses.js';
import type { SequentialCount } from './ranking.js';
import { seqPhragmen } from './seqphragmen.js';

/**
 * The Method of Equal Shares (Peters and Skowron, 2020). A unit of weight starts with k/n, and a seat costs 1. Seat
 * the candidate with the least r such that Σ weight·min(money, r) = 1 over their supporters, who pay that. When
 * nobody is affordable, `completion` fills the rest. Under a budget, a project has its own cost, and the least r for
 * each unit of that cost wins.
 */
export function equalShares(
  election: Election,
  deadline: Deadline,
  completion: 'seqphragmen' | 'av',
  share = equalShareOf(election),
): SequentialCount {
  const purses = new Purses(election, share);
  const cheapest = new Cheapest(election, purses);
  let isBuying = true;
  let rest: SequentialCount | undefined;
  const completing = (): SequentialCount =>
    (rest ??= completion === 'av' ? byApprovals(election) : seqPhragmen(election, deadline, purses.asLoads()));
  return {
    best(among) {
      const affordable = isBuying ? cheapest.among(among) : [];
      return affordable.length > 0 ? affordable : completing().best(among);
    },
    seat(candidate) {
      isBuying &&= purses.buy(candidate);
      if (!isBuying) return completing().seat(candidate);
      cheapest.forget();
      rest = undefined;
    },
    isFixed: () => !isBuying && completion === 'av',
    standing(candidate) {
      const price = isBuying ? purses.price(candidate) : Infinity;
      return price < Infinity ? { votes: 1 / price } : { ...completing().standing(candidate), completion };
    },
  };
}
