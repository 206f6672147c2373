import type { Warning } from '../messages/worded.js';
import type { JustifyRequest } from '../openapi/justify.js';
import { DEFAULT_RULE } from '../src/rules/index.js';

/** Whether this warning says that time ran out for a step that decides who is elected. */
export function bearsOnResult({ code, data }: Warning, committee: JustifyRequest['committee'] = {}): boolean {
  if (code !== 'time-limit') return false;
  // An earlier release did not say which step it was.
  if (!Array.isArray(data?.unfinished)) return true;
  return data.unfinished.some((step) => step === 'committee' || (step === 'group' && seatsTheGroup(committee)));
}

/** Whether the winners depend on which justifying group is found. */
export function seatsTheGroup({ rule = DEFAULT_RULE, maximize, method }: JustifyRequest['committee'] = {}): boolean {
  return (rule === DEFAULT_RULE && !maximize) || method === 'extend';
}
