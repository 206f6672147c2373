import { formatDecimal, parseDecimal, plainDecimal } from '../src/election/decimal.js';

/** "66.7" as "0.667", exactly. */
export function shareOfPercentage(percentage: string): string {
  const { units, places } = parseDecimal(percentage);
  return formatDecimal({ units, places: places + 2 });
}

export function percentageOfShare(share: string | number): string {
  const { units, places } = parseDecimal(plainDecimal(share));
  return formatDecimal({ units: units * 100n, places });
}
