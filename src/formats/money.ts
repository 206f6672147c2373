// Amounts of money as people write them, such as 12 500 zł, €1.234,50 and CHF 1'200.–
import { say, type Message } from '../../messages/message.js';
import type { ReadingOptions } from './options.js';
import { ambiguous, unreadable } from './reading.js';
import { readNumber } from './sheets/numbers.js';

type Mark = NonNullable<ReadingOptions['decimal']>;

/** The plain decimal that a text is under each decimal mark, if it is one, and its currency as written. */
export type MoneyReadings = Partial<Record<Mark | 'currency', string>>;

const LONGEST_TEXT = 200;
/** A dash after the decimal mark says that there are no cents. */
const PARTS = /^(\D*)(\d(?:.*\d)?)(?:([.,:]) ?[-–—]{1,2})?(\D*)$/u;

const DOLLARS = ['USD', 'CAD', 'AUD', 'NZD', 'HKD', 'SGD', 'MXN', 'ARS', 'CLP', 'COP'];
/** The codes that each sign or word may stand for. */
const SIGNS = new Map<string, readonly string[]>(
  Object.entries({
    '€ euro euros': ['EUR'],
    'zł zl złotych': ['PLN'],
    '£': ['GBP'],
    '$ dollar dollars': DOLLARS,
    us$: ['USD'],
    'c$ ca$': ['CAD'],
    'a$ au$': ['AUD'],
    nz$: ['NZD'],
    hk$: ['HKD'],
    r$: ['BRL'],
    'fr sfr': ['CHF'],
    kr: ['SEK', 'NOK', 'DKK', 'ISK'],
    kč: ['CZK'],
    ft: ['HUF'],
    lei: ['RON'],
    '₴ грн': ['UAH'],
    '₹ rs': ['INR'],
    '¥ ￥': ['JPY', 'CNY'],
  }).flatMap(([signs, codes]) => signs.split(' ').map((sign) => [sign, codes] as const)),
);

let isoCodes: Set<string> | undefined;

/** Empty for any other word, since "12 k" or "1.5 mln" must not be read as 12 or 1.5. */
function codesOf(currency: string): readonly string[] {
  isoCodes ??= new Set(Intl.supportedValuesOf('currency'));
  const code = currency.toUpperCase();
  const isOwnCode = isoCodes.has(code) || /^\p{Sc}$/u.test(code);
  return SIGNS.get(currency.toLowerCase().replace(/\.$/, '')) ?? (isOwnCode ? [code] : []);
}

function isCurrency(text: string): boolean {
  return codesOf(text).length > 0;
}

/** Whether both are currencies, and cannot be the same one. */
export function areDifferentCurrencies(a: string, b: string): boolean {
  return isCurrency(a) && isCurrency(b) && !codesOf(a).some((code) => codesOf(b).includes(code));
}

export function moneyReadings(text: string): MoneyReadings {
  if (text.length > LONGEST_TEXT) return {};
  const [, before = '', digits = '', dash = ':', after = ''] = PARTS.exec(text.replace(/\p{Cf}/gu, '')) ?? [];
  const signs = [before.trim(), after.trim()].filter(Boolean);
  // A spreadsheet that writes 1.2E+06 may have rounded. 1.25005E+04 shows every whole unit.
  const [, fraction = '', exponent = '0'] = /(?:[.,](\d+))?e([+-]?\d+)$/i.exec(digits) ?? [];
  if (Number(exponent) > fraction.length || !signs.every(isCurrency)) return {};
  if (signs.length > 1 && areDifferentCurrencies(signs[0], signs[1])) return {};
  const number = dash === ':' ? digits : `${digits}${dash}0`;
  const read = (mark: Mark): string | undefined => {
    const plain = readNumber(number, mark);
    return dash === ':' ? plain : plain?.slice(0, -2);
  };
  return { point: read('point'), comma: read('comma'), currency: signs.at(-1) };
}

export function isAmbiguous({ point, comma }: MoneyReadings): boolean {
  return point !== undefined && comma !== undefined && point !== comma;
}

export function isAboveZero(plain: string): boolean {
  return /[1-9]/.test(plain);
}

export function ambiguityOf(written: string, { point = '', comma = '' }: MoneyReadings): Message {
  return say('money-ambiguous', { written, point, comma });
}

/** One amount above zero as a plain decimal, with the currency that it shows. Otherwise it throws an `InputError`. */
export function parseMoney(written: string, mark?: Mark): { amount: string; currency?: string } {
  const readings = moneyReadings(written);
  if (!mark && isAmbiguous(readings)) throw ambiguous(undefined, ambiguityOf(written, readings));
  const amount = mark ? readings[mark] : (readings.point ?? readings.comma);
  if (amount === undefined || !isAboveZero(amount)) throw unreadable(undefined, say('money-unfit', { written }));
  return { amount, currency: readings.currency };
}

/** "EUR" for the title "Costs (EUR)", "" for "Cost", and undefined for one that is no cost's, such as "Cost centre". */
export function currencyOfCostTitle(title: string): string | undefined {
  const rest = /^costs?\b[\s([,_]*(?:in )?([^)\]]*)[)\]]?$/i.exec(title.slice(0, 100))?.[1];
  return rest === '' || (rest !== undefined && isCurrency(rest)) ? rest : undefined;
}

export const isCostTitle = (title: string): boolean => currencyOfCostTitle(title) !== undefined;
