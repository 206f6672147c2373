import { gcd } from '../arithmetic.js';

/** An amount of money: `units` ÷ `divisor` of the ledger's smallest unit. It holds until the next entry is made. */
export interface Money {
  readonly units: bigint;
  readonly divisor: bigint;
}

/** The place of an amount in a ledger. */
export type LedgerEntry = number;

/**
 * Exact amounts of money, where a seat costs 1. Their denominators grow to thousands of digits, so all share one,
 * and no sum needs a greatest common divisor.
 */
export class Ledger {
  private readonly entries: bigint[] = [];

  /** `one` is the price of a seat, or a whole budget, in the smallest unit. */
  constructor(public one = 1n) {}

  at(entry: LedgerEntry): bigint {
    return this.entries[entry];
  }

  enter({ units, divisor }: Money): LedgerEntry {
    const common = gcd(units, divisor);
    const finer = divisor / common;
    if (finer > 1n) {
      this.one *= finer;
      for (let entry = 0; entry < this.entries.length; entry++) this.entries[entry] *= finer;
    }
    return this.entries.push(units / common) - 1;
  }

  /** The sum of each entry times its multiplier. */
  total(multipliers: ReadonlyMap<LedgerEntry, bigint>): bigint {
    let total = 0n;
    for (const [entry, multiplier] of multipliers) total += multiplier * this.entries[entry];
    return total;
  }

  /** A price in floating point, to within a few units of the last place. Its inverse is a weight, so that fits too. */
  approximate({ units, divisor }: Money): number {
    return 2 ** 64 / Number(((divisor * this.one) << 64n) / units);
  }
}

export function addTo(multipliers: Map<LedgerEntry, bigint>, entry: LedgerEntry, more: bigint): void {
  multipliers.set(entry, (multipliers.get(entry) ?? 0n) + more);
}
