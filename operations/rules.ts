import { KNOWN_RULES, RulesAnswer, RulesRequest, type KnownRule, type Rule } from '../openapi/rules.js';
import { DEFAULT_RULE, factsOf, isOptimizing } from '../src/rules/index.js';
import type { Operation } from './operation.js';

export const rulesOperation: Operation<typeof RulesRequest, typeof RulesAnswer> = {
  request: RulesRequest,
  answer: RulesAnswer,
  solvesNothing: true,
  run: describeRules,
};

export function describeRules(): RulesAnswer {
  return {
    rules: KNOWN_RULES.map((name) => {
      const { title, summary, guarantee } = factsOf(name);
      return { name, title, summary, kind: kindOf(name), guarantee };
    }),
  };
}

function kindOf(name: KnownRule): Rule['kind'] {
  if (name === DEFAULT_RULE) return 'default';
  return isOptimizing(name) ? 'optimizing' : 'sequential';
}
