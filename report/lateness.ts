import type { Warning } from '../messages/worded.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import { DEFAULT_RULE } from '../src/rules/index.js';

type CountSettings = Pick<AnyJustifyRequest, 'k' | 'committee'>;

/** Whether this warning says that time ran out for a step that decides who is elected. */
export function bearsOnResult({ code, data }: Warning, request: CountSettings): boolean {
  if (code !== 'time-limit') return false;
  // An earlier release did not say which step it was.
  if (!Array.isArray(data?.unfinished)) return true;
  return data.unfinished.some((step) => step === 'committee' || (step === 'group' && seatsTheGroup(request)));
}

/** Whether the winners depend on which justifying group is found. */
export function seatsTheGroup({
  k,
  committee: { rule = DEFAULT_RULE, maximize, method } = {},
}: CountSettings): boolean {
  return k !== undefined && ((rule === DEFAULT_RULE && !maximize) || method === 'extend');
}
