import { DEFAULT_RULE } from './index.js';

/** Beside the rules themselves, a comparison can name a budget's default: "greedy" with the axiom "jr". */
export const WITHIN_JR = 'greedy-within-jr';

/** What a comparison sets side by side, unless it is told otherwise. */
export const USUAL_RULES = ['av', 'pav', 'seqpav', 'seqphragmen', 'equal-shares', DEFAULT_RULE] as const;
export const USUAL_BUDGET_RULES = ['greedy', WITHIN_JR, 'equal-shares-add1u'] as const;
