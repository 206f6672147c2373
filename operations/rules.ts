import { say } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import {
  KNOWN_RULES,
  RulesAnswer,
  RulesRequest,
  type BudgetRulesAnswer,
  type KnownRule,
  type Rule,
} from '../openapi/rules.js';
import { BUDGET_RULE_NAMES, BUDGET_RULES } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE, factsOf, isOptimizing, titleOf } from '../src/rules/index.js';
import type { Operation } from './operation.js';

export const rulesOperation: Operation<typeof RulesRequest, typeof RulesAnswer> = {
  request: RulesRequest,
  answer: RulesAnswer,
  solvesNothing: true,
  run: (request) => (request.for === 'budget' ? describeBudgetRules() : describeRules()),
};

export function describeRules(): RulesAnswer {
  return {
    rules: KNOWN_RULES.map((name) => {
      const { title, summary, guarantee } = factsOf(name);
      return { name, title, summary, kind: kindOf(name), guarantee };
    }),
  };
}

export function describeBudgetRules(): BudgetRulesAnswer {
  return {
    rules: BUDGET_RULE_NAMES.map((name) => ({
      name,
      title: inWords(titleOf(name)),
      summary: inWords(say(`budget-rule-summary-${name}`)),
      kind: 'sequential',
      guarantee: BUDGET_RULES[name].guarantee,
    })),
  };
}

function kindOf(name: KnownRule): Rule['kind'] {
  if (name === DEFAULT_RULE) return 'default';
  return isOptimizing(name) ? 'optimizing' : 'sequential';
}
