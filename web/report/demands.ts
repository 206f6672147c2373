import type { JustifyRequest } from '../../openapi/justify.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { counted } from '../../src/wording.js';
import { listed } from './words.js';

export type Bylaws = NonNullable<JustifyRequest['committee']>;

export function guaranteeOf({ rule = DEFAULT_RULE, axiom }: Bylaws = {}): NonNullable<Bylaws['axiom']> {
  return axiom ?? (rule === DEFAULT_RULE ? 'jr' : 'none');
}

export const GUARANTEES = {
  jr: 'Every large group of like-minded voters has a voice',
  'ejr+': 'Large groups of like-minded voters have seats in proportion to their size',
};

/** The part of the vote that deserves a seat. */
export function shareOfOneSeat({ k, quota }: Pick<JustifyRequest, 'k' | 'quota'>): string {
  if (quota === 'droop') return `more than 1/${k + 1}`;
  return k === 1 ? 'all' : `at least 1/${k}`;
}

export function limitInWords({ attribute, value, min, max }: NonNullable<Bylaws['constraints']>[number]): string {
  const whom = value === undefined ? `each ${attribute}` : `candidates whose ${attribute} is “${String(value)}”`;
  if (max === 0) return `no seat for ${whom}`;
  if (max === undefined) return `at least ${counted(min ?? 0, 'seat')} for ${whom}`;
  const range = min === undefined ? 'at most' : min === max ? 'exactly' : `${min} to`;
  return `${range} ${counted(max, 'seat')} for ${whom}`;
}

export function balanceInWords({ attribute, values }: NonNullable<Bylaws['balance']>): string {
  const among = values
    ? `, among ${listed(
        values.map((value) => `“${String(value)}”`),
        undefined,
        Infinity,
      )}`
    : '';
  return `as evenly as possible by ${attribute}${among}`;
}
