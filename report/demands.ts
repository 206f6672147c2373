import { say, type Message } from '../messages/message.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import { plainDecimal } from '../src/election/decimal.js';
import { fundingBounds } from '../src/requirements/cost-bounds.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { percentageOfShare } from './percentage.js';

export type CommitteeSettings = NonNullable<AnyJustifyRequest['committee']>;

export type CommitteeLimit = NonNullable<CommitteeSettings['constraints']>[number];

export function guaranteeOf({ rule = DEFAULT_RULE, axiom }: CommitteeSettings = {}): NonNullable<
  CommitteeSettings['axiom']
> {
  return axiom ?? (rule === DEFAULT_RULE ? 'jr' : 'none');
}

/** The part of the vote that deserves a seat. */
export function shareOfOneSeat({ k = 1, quota }: Pick<AnyJustifyRequest, 'k' | 'quota'>): Message {
  const isDroop = quota === 'droop';
  return say('report-share', { isDroop, parts: isDroop ? k + 1 : k });
}

/** As a line in a list of requirements, or as a sentence of the method. */
export function limitInWords(code: 'report-limit' | 'method-limit', limit: CommitteeLimit, isBudget = false): Message {
  const { attribute, value, min, max } = limit;
  const range = min === undefined ? 'max' : min === max ? 'exact' : 'range';
  const bound = max === 0 ? 'none' : max === undefined ? 'min' : range;
  const holders = say('report-holders', { attribute, isEach: value === undefined, value: String(value ?? '') });
  if (isBudget)
    return say(code === 'report-limit' ? 'report-limit-funding' : 'method-limit-funding', {
      bounds: fundingBounds(limit),
      holders,
    });
  return say(code, { bound, min: min ?? 0, max: max ?? 0, holders });
}

export function boundsInWords(limit: CommitteeLimit, isBudget: boolean): Message[] {
  if (isBudget) return fundingBounds(limit);
  const { min, max } = limit;
  return [
    min !== undefined && say('seats-at-least', { min }),
    max !== undefined && say('seats-at-most', { max }),
  ].filter((bound) => bound !== false);
}

/** All that a member needs, for a sentence that joins the parts. */
export function minimumInWords(
  { atLeast, aboveShare, aboveCandidate }: NonNullable<CommitteeSettings['minSupport']> = {},
  nameOf: (id: string) => string,
): Message[] {
  return [
    atLeast !== undefined && say('report-needs-count', { needed: plainDecimal(atLeast) }),
    aboveShare !== undefined && say('report-needs-share', { percentage: percentageOfShare(aboveShare) }),
    aboveCandidate !== undefined && say('report-needs-more', { name: nameOf(String(aboveCandidate)) }),
  ].filter((part) => part !== false);
}

const REQUIREMENT_KINDS = ['constraints', 'balance', 'axiom', 'include', 'exclude', 'minSupport'] as const;

/** What a pointer of an answer names. One that is not known here is never taken for another. */
export function requirementAt(pointer: string): {
  kind: (typeof REQUIREMENT_KINDS)[number] | 'unknown';
  index: number;
} {
  const [, , field, index] = pointer.split('/');
  return { kind: REQUIREMENT_KINDS.find((kind) => kind === field) ?? 'unknown', index: Number(index) };
}

export function balanceInWords(
  code: 'report-balance' | 'method-balance',
  { attribute, values = [] }: NonNullable<CommitteeSettings['balance']>,
): Message {
  const quoted = values.map((value) => say('report-value', { value: String(value) }));
  return say(code, { attribute, hasValues: values.length > 0, values: quoted });
}
