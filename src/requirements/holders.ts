import { say } from '../../messages/message.js';
import { remembered } from '../collections.js';
import type { Candidate, Election } from '../election/election.js';
import type { AttributeValue } from '../election/input.js';
import { unprocessable } from '../input-error.js';

/** Those who have one value of an attribute: the candidates, and the ids of the sitting members. */
export interface Holders {
  readonly value: string;
  readonly candidates: Candidate[];
  readonly sitting: string[];
}

/** Every value that occurs. The entry that only sets a minimum, such as "None of the above", has none. */
export function holdersByValue(election: Election, attribute: string, pointer: string): Map<string, Holders> {
  const { candidates, sitting, minimum } = election;
  const holders = new Map<string, Holders>();
  const of = (value: string): Holders => remembered(holders, value, () => ({ value, candidates: [], sitting: [] }));
  candidates.forEach(({ attributes }, candidate) => {
    if (candidate !== minimum?.rule.benchmark)
      for (const value of attributes.get(attribute) ?? []) of(value).candidates.push(candidate);
  });
  for (const { id, attributes } of sitting)
    for (const value of attributes.get(attribute) ?? []) of(value).sitting.push(id);
  if (holders.size > 0) return holders;
  const known = [...new Set([...candidates, ...sitting].flatMap(({ attributes }) => [...attributes.keys()]))];
  const said = known.length > 0 ? say('unknown-attribute', { attribute, known }) : say('no-attributes', { attribute });
  throw unprocessable('unknown-attribute', `${pointer}/attribute`, said);
}

export function holdersOf(holders: Map<string, Holders>, value: AttributeValue, pointer: string): Holders {
  const found = holders.get(String(value));
  if (found) return found;
  throw unprocessable(
    'unknown-value',
    pointer,
    say('unknown-value', { value: String(value), known: [...holders.keys()] }),
  );
}
