import { appendTo } from '../src/collections.js';
import { REACTIONS } from '../src/election/reactions.js';

export type HeldAttributes = ReadonlyMap<string, readonly string[]>;

const FIGURE = /^[-+]?[\d\s.,]+$/;
const LONGEST_LABEL = 80;
/** Among so few candidates, even values that all differ can be labels. */
const FEW_CANDIDATES = 12;

/**
 * The attributes that tell a reader something: those that sort the candidates into groups. Figures such as a
 * latitude, links and descriptions do not.
 */
export function tellingAttributes(candidates: Iterable<HeldAttributes>): string[] {
  const valuesOf = new Map<string, string[]>();
  for (const attributes of candidates)
    for (const [name, values] of attributes)
      for (const value of values) if (value !== '') appendTo(valuesOf, name, value);
  const isTelling = ([name, values]: [string, string[]]): boolean =>
    !Object.values<string>(REACTIONS).includes(name) &&
    !values.every((value) => FIGURE.test(value)) &&
    values.every((value) => value.length <= LONGEST_LABEL && !value.includes('://')) &&
    (values.length <= FEW_CANDIDATES || new Set(values).size < values.length);
  return [...valuesOf].filter(isTelling).map(([name]) => name);
}
