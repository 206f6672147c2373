import type { Warning } from '../messages/worded.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import { seatsTheGroup } from './requests.js';

/** Whether this warning says that time ran out for a step that decides who is elected. */
export function bearsOnResult({ code, data }: Warning, request: AnyJustifyRequest): boolean {
  if (code !== 'time-limit') return false;
  // An earlier release did not say which step it was.
  if (!Array.isArray(data?.unfinished)) return true;
  return data.unfinished.some((step) => step === 'committee' || (step === 'group' && seatsTheGroup(request)));
}
