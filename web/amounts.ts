// Amounts of money in the page's fields, which take them as a sheet of costs does.
import { say, type Message } from '../messages/message.js';
import { grouped } from '../messages/style.js';
import { shortestDecimal } from '../src/election/decimal.js';
import type { AmountInput } from '../src/election/input.js';
import { areDifferentCurrencies, isAboveZero, isAmbiguous, moneyReadings } from '../src/formats/money.js';

/** A known amount as the text of a field. Spaces, and a zero after 1.234, leave only one way to read it. */
export function amountAsText(amount: AmountInput | undefined): string {
  if (amount === undefined) return '';
  const text = grouped(shortestDecimal(amount)).replaceAll(',', ' ');
  return isAmbiguous(moneyReadings(text)) ? `${text}0` : text;
}

/** The exact amount, unless the text is none or can be read in two ways. */
export function amountIn(text = ''): string | undefined {
  const readings = moneyReadings(text);
  const plain = isAmbiguous(readings) ? undefined : (readings.point ?? readings.comma);
  return plain && shortestDecimal(plain);
}

/** Why a text is no amount above zero in this currency. An empty one has no fault. */
export function faultInAmount(written: string, currency: string, mayBeZero = false): Message | undefined {
  if (written.trim() === '') return undefined;
  const readings = moneyReadings(written);
  if (isAmbiguous(readings)) return say('page-amount-ambiguous', { written });
  const amount = amountIn(written);
  if (amount === undefined || !(mayBeZero || isAboveZero(amount))) return say('money-unfit', { written });
  if (readings.currency && areDifferentCurrencies(readings.currency, currency))
    return say('money-mixed', { written, currency: readings.currency, other: currency });
  return undefined;
}
