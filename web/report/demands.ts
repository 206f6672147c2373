import { say, type Message } from '../../messages/message.js';
import type { JustifyRequest } from '../../openapi/justify.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';

export type CommitteeSettings = NonNullable<JustifyRequest['committee']>;

export function guaranteeOf({ rule = DEFAULT_RULE, axiom }: CommitteeSettings = {}): NonNullable<
  CommitteeSettings['axiom']
> {
  return axiom ?? (rule === DEFAULT_RULE ? 'jr' : 'none');
}

/** The part of the vote that deserves a seat. */
export function shareOfOneSeat({ k, quota }: Pick<JustifyRequest, 'k' | 'quota'>): Message {
  const isDroop = quota === 'droop';
  return say('report-share', { isDroop, parts: isDroop ? k + 1 : k });
}

/** As a line in a list of requirements, or as a sentence of the method. */
export function limitInWords(
  code: 'report-limit' | 'method-limit',
  { attribute, value, min, max }: NonNullable<CommitteeSettings['constraints']>[number],
): Message {
  const range = min === undefined ? 'max' : min === max ? 'exact' : 'range';
  const bound = max === 0 ? 'none' : max === undefined ? 'min' : range;
  const holders = say('report-holders', { attribute, isEach: value === undefined, value: String(value ?? '') });
  return say(code, { bound, min: min ?? 0, max: max ?? 0, holders });
}

export function balanceInWords(
  code: 'report-balance' | 'method-balance',
  { attribute, values = [] }: NonNullable<CommitteeSettings['balance']>,
): Message {
  const quoted = values.map((value) => say('report-value', { value: String(value) }));
  return say(code, { attribute, hasValues: values.length > 0, values: quoted });
}
