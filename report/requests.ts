// What a result asks of the API, on the page and for a report alike.
import type { AnyCompareRequest, ComparedRule } from '../openapi/compare.js';
import type { AnyJustifyRequest } from '../openapi/justify.js';
import { DEFAULT_BUDGET_RULE } from '../src/rules/budget-rules.js';
import { USUAL_BUDGET_RULES, USUAL_RULES, WITHIN_JR } from '../src/rules/compared.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { guaranteeOf } from './demands.js';

/** Whether the winners depend on which justifying group is found. */
export function seatsTheGroup({
  k,
  committee: { rule = DEFAULT_RULE, maximize, method } = {},
}: AnyJustifyRequest): boolean {
  return k !== undefined && ((rule === DEFAULT_RULE && !maximize) || method === 'extend');
}

/** The search for a smallest group can be long, so a count waits for it only where it decides the result or was asked for. */
export function withoutIdleSearch<Request extends AnyJustifyRequest>(request: Request): Request {
  const isWanted = seatsTheGroup(request) || (request.algorithm ?? request.group) !== undefined;
  return isWanted ? request : { ...request, algorithm: 'greedy-cc' };
}

/** The usual rules and the chosen one, under the same requirements. */
export function comparisonRequestOf(request: AnyJustifyRequest): AnyCompareRequest {
  const { k, budget, currency, quota, timeLimitMs } = request;
  const { emptyBallots, maxApprovals, maxBallotCost, lots, candidates, ballots } = request;
  const { include, exclude, constraints, balance, minSupport, increment } = request.committee ?? {};
  const { rule = k === undefined ? DEFAULT_BUDGET_RULE : DEFAULT_RULE, maximize } = request.committee ?? {};
  // A budget's most votes is shown with and without JR. Any other rule's guarantee binds them all.
  const axiom = rule === DEFAULT_BUDGET_RULE ? undefined : guaranteeOf(request.committee);
  // The search of the default rule for seats can be long.
  const usual = k === undefined ? USUAL_BUDGET_RULES : USUAL_RULES.filter((name) => name !== DEFAULT_RULE);
  const rules = [...new Set<ComparedRule>(maximize ? usual : [...usual, rule])].filter(
    (name) => name !== WITHIN_JR || axiom !== 'jr',
  );
  const committee = { axiom, include, exclude, constraints, balance, minSupport, increment };
  const election = { emptyBallots, maxApprovals, maxBallotCost, lots, candidates, ballots };
  return { k, budget, currency, quota, timeLimitMs, rules, axioms: ['jr'], committee, ...election };
}
