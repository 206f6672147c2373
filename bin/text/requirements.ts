import { say, type Message } from '../../messages/message.js';
import type { JustifyRequest } from '../../openapi/justify.js';
import type { AttributeValue } from '../../src/election/input.js';
import { limitInWords } from '../../report/demands.js';
import { words } from '../style.js';
import { benchmarkOf, minimumInWords } from './board.js';
import { paragraph, section } from './layout.js';
import type { Story } from './story.js';

const MOST_VALUES = 12;

/** Looks up the values that a candidate has for an attribute. */
export function attributesOf({
  candidates = [],
}: Pick<JustifyRequest, 'candidates'>): (id: string, attribute: string) => string[] {
  const held = new Map(
    candidates.flatMap((one) => (typeof one === 'object' ? [[String(one.id), one.attributes] as const] : [])),
  );
  return (id, attribute) => {
    const attributes = held.get(id) ?? {};
    return Object.hasOwn(attributes, attribute) ? [attributes[attribute]].flat().map(String) : [];
  };
}

/** Each requirement, with the seats that meet it. No committee is given that misses one, but sitting members may pass a limit. */
export function requirementsLines(story: Story): string[] {
  const { request, answer, names } = story;
  const { constraints = [], include = [], exclude = [], balance, axiom = 'none' } = request.committee ?? {};
  const { sitting = [] } = answer.committee;
  const members = new Set([...(answer.committee.members ?? []), ...sitting]);
  const standing = answer.candidates.map(({ id }) => id).filter((id) => id !== benchmarkOf(story));
  const valuesOf = attributesOf(request);
  const seatsBy = (attribute: string, values?: readonly AttributeValue[]): Map<string, number> => {
    const seats = new Map(values?.map((value) => [String(value), 0]));
    for (const id of [...standing, ...sitting]) {
      for (const value of new Set(valuesOf(id, attribute)))
        if (!values || seats.has(value)) seats.set(value, (seats.get(value) ?? 0) + Number(members.has(id)));
    }
    return seats;
  };
  const split = (attribute: string, values?: readonly AttributeValue[]): Message[] => {
    const counts = [...seatsBy(attribute, values)].sort(([, a], [, b]) => b - a);
    const more = counts.length > MOST_VALUES ? [say('list-more', { count: counts.length - MOST_VALUES })] : [];
    return [
      ...counts.slice(0, MOST_VALUES).map(([value, seats]) => say('command-value-seats', { value, seats })),
      ...more,
    ];
  };
  const met = [
    ...constraints.map((constraint) => {
      const { attribute, value, max = Infinity } = constraint;
      const values = value === undefined ? value : [value];
      const isPassed = [...seatsBy(attribute, values).values()].some((seats) => seats > max);
      const limit = limitInWords('report-limit', constraint);
      return say('command-met-limit', { limit, isPassed, split: split(attribute, values) });
    }),
    ...minimumInWords(story),
    ...include.map((id) => say('command-met-include', { id: String(id) })),
    ...exclude.map((id) => say('command-met-exclude', { id: String(id) })),
    ...(axiom === 'none' ? [] : [say('command-met-axiom', { axiom: axiom.toUpperCase() })]),
  ];
  // Whether a balance is the best possible is said with the rule, since that may be unproved.
  if (balance)
    met.push(say('command-balance', { attribute: balance.attribute, split: split(balance.attribute, balance.values) }));
  if (sitting.length > 0 && (constraints.length > 0 || balance)) met.push(say('command-sitting-counted'));
  const lines = met.flatMap((said) => paragraph(names.words(said), '  ', '       '));
  return section(words('report-requirements'), lines);
}
