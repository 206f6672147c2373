import { formatDecimal, onCommonScale, parseDecimal, plainDecimal, sumOfDecimals } from '../src/election/decimal.js';
import type { Lineup } from './lineup.js';

/** What went to one value of an attribute. */
export interface Holding {
  value: string;
  /** The members, new or sitting. */
  ids: string[];
  cost: string;
}

/** For each value that occurs. */
export function holdingsOf(lineup: Lineup, attribute: string): Holding[] {
  const members = new Map<string, string[]>();
  const seated = new Set([...lineup.sitting, ...lineup.members].map(({ id }) => id));
  for (const { id, attributes } of [
    ...lineup.sitting,
    ...lineup.standing.filter(({ struckAs }) => struckAs !== 'benchmark'),
  ]) {
    for (const value of attributes.get(attribute) ?? []) {
      if (!members.has(value)) members.set(value, []);
      if (seated.has(id)) members.get(value)?.push(id);
    }
  }
  return [...members].map(([value, ids]) => ({ value, ids, cost: costOfAll(lineup, ids) }));
}

export function costOfAll(lineup: Lineup, ids: readonly string[]): string {
  return sumOfDecimals(ids.map((id) => lineup.get(id)?.cost ?? 0));
}

/** Exactly, and with a minus sign if `taken` is more. */
export function amountLess(amount: string | number, taken: string | number): string {
  const { units, places } = onCommonScale([amount, taken].map((one) => parseDecimal(plainDecimal(one))));
  return formatDecimal({ units: units[0] - units[1], places });
}
