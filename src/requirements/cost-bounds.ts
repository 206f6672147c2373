import { say, type Message } from '../../messages/message.js';
import { ceilDivide } from '../arithmetic.js';
import { readAmount } from '../election/amount.js';
import { onCommonScale, plainDecimal, type Decimal } from '../election/decimal.js';
import type { Election } from '../election/election.js';
import { unprocessable } from '../input-error.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { ConstraintInput, SeatLimit } from './requirements.js';

/** A constraint's bounds on money, if it has any. Costs are whole steps, so rounding the bounds inwards changes nothing. */
export function readCostBounds(
  { budget }: Election,
  constraint: ConstraintInput,
  pointer: string,
): Pick<SeatLimit, 'minCost' | 'maxCost' | 'costs'> | undefined {
  const read = (field: 'minCost' | 'maxCost'): Decimal | undefined => {
    const amount = constraint[field];
    if (amount === undefined) return undefined;
    if (!budget) throw unprocessable('budget-only', `${pointer}/${field}`, say('budget-only', { field }));
    return readAmount(amount, DEFAULT_LIMITS, () => `${pointer}/${field}`);
  };
  const min = read('minCost');
  const max = read('maxCost');
  if (!budget || !(min ?? max)) return undefined;
  const [low, high] = min && max ? onCommonScale([min, max]).units : [0n, 0n];
  if (low > high) throw unprocessable('min-above-max', `${pointer}/minCost`, say('min-cost-above-max'));
  const step = 10n ** BigInt(budget.places);
  return {
    minCost: min && ceilDivide(min.units * step, 10n ** BigInt(min.places)),
    maxCost: max && (max.units * step) / 10n ** BigInt(max.places),
    costs: budget.costs,
  };
}

export function fundingBounds({ min, max, minCost, maxCost }: ConstraintInput): Message[] {
  return [
    min !== undefined && say('projects-at-least', { min }),
    max !== undefined && say('projects-at-most', { max }),
    minCost !== undefined && say('money-at-least', { amount: plainDecimal(minCost) }),
    maxCost !== undefined && say('money-at-most', { amount: plainDecimal(maxCost) }),
  ].filter((bound) => bound !== false);
}

export function fundingDemanded(constraint: ConstraintInput): Message {
  const { attribute, value } = constraint;
  const bounds = fundingBounds(constraint);
  return value === undefined
    ? say('demand-funding-each', { bounds, attribute })
    : say('demand-funding-value', { bounds, attribute, value: String(value) });
}
