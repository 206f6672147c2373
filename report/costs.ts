import { say } from '../messages/message.js';
import { warning, type Warning } from '../messages/worded.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import type { CountOutcome } from './outcome.js';

type Priced = Pick<AnyJustifyRequest, 'budget' | 'candidates'>;

export const isAboutCosts = ({ code }: Warning): boolean => code === 'costs-ignored';

/** A sheet's costs are just an attribute until a budget is counted. */
export function hasCosts({ budget, candidates = [] }: Priced): boolean {
  return (
    budget !== undefined ||
    candidates.some(
      (one) =>
        typeof one === 'object' &&
        (one.cost !== undefined || Object.keys(one.attributes ?? {}).some((name) => name.toLowerCase() === 'cost')),
    )
  );
}

/** The page sends no costs, so no count can warn of them. */
export function withCostsWarning({ election, warnings }: { election: Priced; warnings: Warning[] }): Warning[] {
  return hasCosts(election) ? [...warnings, warning(say('costs-ignored'))] : warnings;
}

/** Whether seats were counted in what may be a budget's vote. */
export function ignoresCosts({ request, answer, readingWarnings = [] }: CountOutcome): boolean {
  return hasCosts(request) || [...readingWarnings, ...answer.warnings].some(isAboutCosts);
}
