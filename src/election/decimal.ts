import { ceilDivide, sum } from '../arithmetic.js';

/** The exact number `units` × 10^−`places`. */
export interface Decimal {
  readonly units: bigint;
  readonly places: number;
}

/** A number's shortest decimal form, written without an exponent. */
export function plainDecimal(value: number | string): string {
  const text = String(value);
  const scientific = /^(-?)(\d+)(?:\.(\d+))?e([+-]?\d{1,3})$/i.exec(text);
  if (!scientific) return text;
  const [, sign, whole, fraction = '', exponent] = scientific;
  const places = fraction.length - Number(exponent);
  const units = BigInt(sign + whole + fraction + '0'.repeat(Math.max(0, -places)));
  return formatDecimal({ units, places: Math.max(0, places) });
}

export function digitsIn(plain: string): number {
  return plain.length - Number(plain.includes('.')) - Number(plain.startsWith('-'));
}

export function parseDecimal(plain: string): Decimal {
  const point = plain.indexOf('.');
  if (point < 0) return { units: BigInt(plain), places: 0 };
  return { units: BigInt(plain.slice(0, point) + plain.slice(point + 1)), places: plain.length - point - 1 };
}

export function formatDecimal({ units, places }: Decimal): string {
  if (places === 0) return units.toString();
  if (units < 0n) return `-${formatDecimal({ units: -units, places })}`;
  const digits = units.toString().padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return end === point ? digits.slice(0, point) : `${digits.slice(0, point)}.${digits.slice(point, end)}`;
}

/** One spelling for each number: no exponent, and no idle zeros. */
export function shortestDecimal(value: number | string): string {
  return formatDecimal(parseDecimal(plainDecimal(value)));
}

/** Exactly. */
export function sumOfDecimals(values: readonly (number | string)[]): string {
  const { units, places } = onCommonScale(values.map((value) => parseDecimal(plainDecimal(value))));
  return formatDecimal({ units: sum(units), places });
}

/** A fraction that is not negative: exactly if it has a decimal form, and otherwise rounded to six places. */
export function formatFraction(numerator: bigint, denominator: bigint, rounding?: 'up'): string {
  let [rest, places] = [denominator, 0];
  for (const prime of [2n, 5n]) {
    for (let power = 1; rest % prime === 0n; rest /= prime) places = Math.max(places, power++);
  }
  if (numerator % rest === 0n)
    return formatDecimal({ units: (numerator * 10n ** BigInt(places)) / denominator, places });
  const millionths = numerator * 1_000_000n;
  const units = rounding ? ceilDivide(millionths, denominator) : (2n * millionths + denominator) / (2n * denominator);
  return formatDecimal({ units, places: 6 });
}

/** The same numbers as whole multiples of one power of ten. */
export function onCommonScale(decimals: readonly Decimal[]): { units: bigint[]; places: number } {
  const places = decimals.reduce((most, decimal) => Math.max(most, decimal.places), 0);
  const units = decimals.map((d) => (d.places === places ? d.units : d.units * 10n ** BigInt(places - d.places)));
  return { units, places };
}
