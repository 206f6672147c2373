/** Whole numbers, fractions, and amounts, which are plain decimals such as "12.5". */

/** The bottom is above 0. A ratio need not be in lowest terms. */
export type Ratio = Record<'top' | 'bottom', bigint>;

export const ratio = (top: bigint, bottom = 1n): Ratio => ({ top, bottom });
export const plus = (a: Ratio, b: Ratio): Ratio => ratio(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);
export const times = (a: Ratio, b: Ratio): Ratio => ratio(a.top * b.top, a.bottom * b.bottom);
export const compare = (a: bigint | string, b: bigint | string): number => (a < b ? -1 : a > b ? 1 : 0);
export const compareRatios = (a: Ratio, b: Ratio): number => compare(a.top * b.bottom, b.top * a.bottom);
export const lesser = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const sum = (terms: bigint[]): bigint => terms.reduce((total, term) => total + term, 0n);
export const most = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);
export const least = (numbers: number[]): number => numbers.reduce((a, b) => Math.min(a, b), Infinity);
export const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);
/** For a ≥ 0 and b > 0. */
export const divideUp = (a: bigint, b: bigint): bigint => (a + b - 1n) / b;
export const lcm = (a: bigint, b: bigint): bigint => (a / gcd(a, b)) * b;
/** How many numbers of 64 bits it takes to hold this one. */
export const wordsOf = (whole: bigint): number => Math.ceil(whole.toString(16).length / 16);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

export function addTo<Key>(sums: Map<Key, bigint>, key: Key, term: bigint): void {
  sums.set(key, (sums.get(key) ?? 0n) + term);
}

export const tenTo = (places: number): bigint => 10n ** BigInt(places);
const placesIn = (amount: string): number => (amount.includes('.') ? amount.length - amount.indexOf('.') - 1 : 0);
/** The fewest decimal places that all of these amounts need. */
export const placesOf = (amounts: string[]): number => most(amounts.map(placesIn));
export const ratioOf = (amount: string): Ratio => ratio(BigInt(amount.replace('.', '')), tenTo(placesIn(amount)));

/** The amount times 10 to the `places`, rounded towards 0. */
export function scaled(amount: string, places: number): bigint {
  const [whole, fraction = ''] = amount.split('.');
  return BigInt(whole + fraction.padEnd(places, '0').slice(0, places));
}

/** The same rounded up, for an amount that is not negative. */
export const scaledUp = (amount: string, places: number): bigint =>
  divideUp(ratioOf(amount).top * tenTo(places), ratioOf(amount).bottom);

/** The inverse of `scaled`. */
export function decimal(units: bigint, places: number): string {
  const digits = (units < 0n ? -units : units).toString().padStart(places + 1, '0');
  const point = digits.length - places;
  const fraction = digits.slice(point).replace(/0+$/, '');
  return (units < 0n ? '-' : '') + digits.slice(0, point) + (fraction && `.${fraction}`);
}
