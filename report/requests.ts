// What a result asks of the API, on the page and for a report alike.
import {
  USUAL_BUDGET_RULES,
  USUAL_RULES,
  WITHIN_JR,
  type AnyCompareRequest,
  type ComparedRule,
} from '../openapi/compare.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { seatsTheGroup } from './lateness.js';

/** The search for a smallest group can be long, so a count waits for it only where the group decides the result. */
export function withoutIdleSearch<Request extends AnyJustifyRequest>(request: Request): Request {
  return seatsTheGroup(request) ? request : { ...request, algorithm: 'greedy-cc', delta: undefined, group: undefined };
}

/** Most votes, the usual rules and the chosen one, under the same requirements. */
export function comparisonRequestOf(request: AnyJustifyRequest): AnyCompareRequest {
  const {
    k,
    budget,
    currency,
    quota,
    emptyBallots,
    maxApprovals,
    maxBallotCost,
    lots,
    timeLimitMs,
    candidates,
    ballots,
  } = request;
  const { rule, axiom, include, exclude, constraints, balance, minSupport, increment } = request.committee ?? {};
  const isBudget = k === undefined;
  const chosen = rule ?? (isBudget ? WITHIN_JR : DEFAULT_RULE);
  const rules = [...new Set<ComparedRule>([...(isBudget ? USUAL_BUDGET_RULES : USUAL_RULES), chosen])];
  return {
    ...{
      k,
      budget,
      currency,
      quota,
      emptyBallots,
      maxApprovals,
      maxBallotCost,
      lots,
      timeLimitMs,
      candidates,
      ballots,
    },
    // Within JR, most votes would be listed twice.
    rules: isBudget && axiom === 'jr' ? rules.filter((name) => name !== WITHIN_JR) : rules,
    axioms: ['jr'],
    committee: { axiom, include, exclude, constraints, balance, minSupport, increment },
  };
}
