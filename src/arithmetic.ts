export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function gcdOf(values: Iterable<bigint>): bigint {
  let divisor = 0n;
  for (const value of values) if ((divisor = gcd(value, divisor)) === 1n) break;
  return divisor;
}

export function lcmOf(values: readonly number[]): bigint {
  return values.reduce((multiple, value) => multiple * (BigInt(value) / gcd(multiple, BigInt(value))), 1n);
}

/** Divides by a positive whole number in floating point, though both may be far past its range. */
export function dividerBy(divisor: bigint): (dividend: bigint) => number {
  const shift = BigInt(Math.max(0, 4 * divisor.toString(16).length - 256));
  const rounded = Number(divisor >> shift);
  return shift === 0n ? (dividend) => Number(dividend) / rounded : (dividend) => Number(dividend >> shift) / rounded;
}

/** For a non-negative dividend. */
export function ceilDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

export function sum(values: Iterable<bigint>): bigint {
  let total = 0n;
  for (const value of values) total += value;
  return total;
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function greatest(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function descending(a: bigint, b: bigint): number {
  return a > b ? -1 : a < b ? 1 : 0;
}

export function ascending(a: number, b: number): number {
  return a - b;
}

/** 0, 1, …, length − 1. */
export function range(length: number): number[] {
  const numbers: number[] = [];
  for (let i = 0; i < length; i++) numbers.push(i);
  return numbers;
}

/** All the items that share the greatest value, in their given order. */
export function maxima<T, Value extends bigint | number>(items: Iterable<T>, valueOf: (item: T) => Value): T[] {
  let best: T[] = [];
  let bestValue: Value | undefined;
  for (const item of items) {
    const value = valueOf(item);
    if (bestValue === undefined || value > bestValue) [best, bestValue] = [[item], value];
    else if (value === bestValue) best.push(item);
  }
  return best;
}

/** As `maxima`, but only items that floating point cannot rule out pay for exact arithmetic. */
export function screenedMaxima(
  items: readonly number[],
  estimates: Float64Array,
  valueOf: (item: number) => bigint,
): number[] {
  const close = nearTheTop(items, estimates);
  return close.length <= 1 || estimates[close[0]] === 0 ? close : maxima(close, valueOf);
}

/** The items whose estimates, of which none is negative, are too near the greatest to rule them out. */
export function nearTheTop(items: readonly number[], estimates: Float64Array): number[] {
  return reaching(items, estimates, topOf(items, estimates) * (1 - 1e-5));
}

/** The greatest value among these items, or 0. */
export function topOf(items: readonly number[], values: Float64Array): number {
  let top = 0;
  for (let i = 0; i < items.length; i++) if (values[items[i]] > top) top = values[items[i]];
  return top;
}

/** The items whose values are at least `floor`. Each seat runs this over all candidates, so it is a plain loop. */
export function reaching(items: readonly number[], values: Float64Array, floor: number): number[] {
  // Where all tie, one copy does.
  let i = 0;
  while (i < items.length && values[items[i]] >= floor) i++;
  const found = items.slice(0, i);
  for (; i < items.length; i++) if (values[items[i]] >= floor) found.push(items[i]);
  return found;
}

/** A quotient that is not negative, in floating point, though both parts may be far past its range. */
export function ratio(dividend: bigint, divisor: bigint): number {
  const excess = (value: bigint): number => Math.max(0, 4 * value.toString(16).length - 256);
  const above = excess(dividend);
  const below = excess(divisor);
  return (Number(dividend >> BigInt(above)) / Number(divisor >> BigInt(below))) * 2 ** (above - below);
}
