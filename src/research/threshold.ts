import { parseDecimal, plainDecimal } from '../election/decimal.js';

export interface Threshold {
  /** The real s at which p(1 − p)^s = 1/k, or 0 where p ≤ 1/k. */
  threshold: number;
  /** The least size at which every group is justifying, with high probability as the voters grow in number. */
  size: number;
  /** The size at which p(1 − p)^s is exactly 1/k, if there is one. Theorem 3.1 says nothing of it. */
  borderline: number | null;
  /** Proposition 1: this size is enough for every p. */
  sizeForAnyP: number;
}

/** Theorem 3.1, for impartial culture. Sizes are decided in exact arithmetic, on p's shortest decimal form. */
export function thresholdFor(k: number, p: number): Threshold {
  const { units, places } = parseDecimal(plainDecimal(p));
  const one = 10n ** BigInt(places);
  /** Has the sign of p(1 − p)^s − 1/k. */
  const excess = (s: number): bigint => BigInt(k) * units * (one - units) ** BigInt(s) - one ** BigInt(s + 1);

  const estimate = excess(0) <= 0n || p === 1 ? 0 : Math.max(0, -Math.log(k * p) / Math.log1p(-p));
  let size = Math.max(0, Math.floor(estimate) - 1);
  while (excess(size) >= 0n) size++;
  const borderline = size > 0 && excess(size - 1) === 0n ? size - 1 : null;
  return { threshold: borderline ?? estimate, size, borderline, sizeForAnyP: Math.ceil(k / 2) };
}
