import { pastLimit, type Limits } from '../limits.js';
import { digitsIn, parseDecimal, plainDecimal, type Decimal } from './decimal.js';
import type { AmountInput } from './input.js';

/** A weight or a score, exactly. The pointer is only built for an error. */
export function readAmount(amount: AmountInput, limits: Limits, pointer: () => string): Decimal {
  if (Number.isSafeInteger(amount)) return { units: BigInt(amount), places: 0 };
  const plain = typeof amount === 'string' ? amount : plainDecimal(amount);
  if (digitsIn(plain) > limits.weightDigits) throw pastLimit(limits, 'weightDigits', { pointer: pointer() });
  return parseDecimal(plain);
}
