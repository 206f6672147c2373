import type { Purchases } from '../checker/verdict.js';
import type { AnyJustifyAnswer } from '../openapi/justify.js';
import { plainDecimal } from '../src/election/decimal.js';

/** Under Equal Shares for a budget. The votes of a purchase are its cost ÷ its price. */
export function purchasesIn({ committee: { share, rounds }, candidates }: AnyJustifyAnswer): Purchases | undefined {
  if (share === undefined || !rounds) return undefined;
  const costs = new Map(candidates.map(({ id, cost }) => [id, Number(cost)]));
  const bought = rounds.filter(({ completion }) => !completion);
  return { share, prices: bought.map(({ id, votes }) => [id, plainDecimal((costs.get(id) ?? 0) / Number(votes))]) };
}
