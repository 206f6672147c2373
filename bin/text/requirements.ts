import type { JustifyRequest } from '../../openapi/justify.js';
import type { Bounds } from '../../src/requirements/requirements.js';
import type { AttributeValue } from '../../src/election/input.js';
import { counted } from '../../src/wording.js';
import { paragraph, section } from './layout.js';
import type { Story } from './story.js';

const MOST_VALUES = 12;

/** Looks up the values that a candidate has for an attribute. */
export function attributesOf({ candidates = [] }: JustifyRequest): (id: string, attribute: string) => string[] {
  const held = new Map(
    candidates.flatMap((one) => (typeof one === 'object' ? [[String(one.id), one.attributes] as const] : [])),
  );
  return (id, attribute) => {
    const attributes = held.get(id) ?? {};
    return Object.hasOwn(attributes, attribute) ? [attributes[attribute]].flat().map(String) : [];
  };
}

/** Each requirement, with the seats that meet it. No committee is given that misses one. */
export function requirementsLines({ request, answer, names }: Story): string[] {
  const { constraints = [], include = [], exclude = [], balance, axiom = 'none' } = request.committee ?? {};
  const members = new Set(answer.committee.members);
  const valuesOf = attributesOf(request);
  const seatsBy = (attribute: string, values?: readonly AttributeValue[]): Map<string, number> => {
    const seats = new Map(values?.map((value) => [String(value), 0]));
    for (const { id } of answer.candidates) {
      for (const value of new Set(valuesOf(id, attribute)))
        if (!values || seats.has(value)) seats.set(value, (seats.get(value) ?? 0) + Number(members.has(id)));
    }
    return seats;
  };
  const split = (attribute: string, values?: readonly AttributeValue[]): string => {
    const counts = [...seatsBy(attribute, values)]
      .sort(([, a], [, b]) => b - a)
      .map(([value, count]) => `${value} has ${count}`);
    const more = counts.length > MOST_VALUES ? [`and ${counts.length - MOST_VALUES} more`] : [];
    return [...counts.slice(0, MOST_VALUES), ...more].join(', ');
  };
  const met = [
    ...constraints.map(({ attribute, value, ...bounds }) =>
      value === undefined
        ? `${boundsInWords(bounds)} for each ${attribute}. ${split(attribute)}.`
        : `${boundsInWords(bounds)} where ${attribute} is ${value}. The committee has ${seatsBy(attribute).get(String(value)) ?? 0}.`,
    ),
    ...include.map((id) => `${names.of(String(id))} must sit.`),
    ...exclude.map((id) => `${names.of(String(id))} must not sit.`),
    ...(axiom === 'none' ? [] : [`The committee must satisfy ${axiom.toUpperCase()}.`]),
  ];
  // Whether a balance is the best possible is said with the rule, since that may be unproved.
  const even = balance && `Seats by ${balance.attribute}: ${split(balance.attribute, balance.values)}.`;
  return section('Requirements', [
    ...met.flatMap((text) => paragraph(text, '  Met: ', '       ')),
    ...(even ? paragraph(even, '  Balance: ', '       ') : []),
  ]);
}

function boundsInWords({ min, max }: Bounds): string {
  if (max === undefined) return `At least ${counted(min ?? 0, 'seat')}`;
  return `${min === undefined ? 'At most' : min === max ? 'Exactly' : `${min} to`} ${counted(max, 'seat')}`;
}
