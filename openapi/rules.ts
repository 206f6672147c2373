import { Type, type Static } from 'typebox';
import { BUDGET_RULE_NAMES, type BudgetRuleName } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE, factsOf, RULE_NAMES } from '../src/rules/index.js';
import { Nullable, OneOf, Strict } from './common.js';
import type { With } from './variants.js';

/** All that a request can name, with the default first. */
export const KNOWN_RULES = [DEFAULT_RULE, ...RULE_NAMES] as const;

export type KnownRule = (typeof KNOWN_RULES)[number];

/** The same for seats and for budgets together. */
export const ALL_RULES = [...new Set([...KNOWN_RULES, ...BUDGET_RULE_NAMES])];

export const RULES_IN_MARKDOWN = KNOWN_RULES.map(
  (name) => `- \`${name}\`: ${factsOf(name).title}. ${factsOf(name).summary}`,
).join('\n');

export const RulesRequest = Strict({
  for: Type.Optional(OneOf(['seats', 'budget'], { default: 'seats', description: 'Which rules to list.' })),
});

const Rule = Strict(
  {
    name: OneOf(ALL_RULES, { description: 'What a request calls it.' }),
    title: Type.String(),
    summary: Type.String(),
    kind: OneOf(['default', 'optimizing', 'sequential'], {
      description: 'An optimizing rule elects the best committee as a whole, and a sequential one seat by seat.',
    }),
    guarantee: Nullable(
      Type.String(),
      'The strongest axiom that it always satisfies, under the Hare quota and with no requirements. Null if JR can fail.',
    ),
  },
  { title: 'Rule' },
);

export const RulesAnswer = Strict({ rules: Type.Array(Rule) }, { title: 'RulesAnswer' });

export type Rule = With<Static<typeof Rule>, { name: KnownRule }>;
export type RulesAnswer = { rules: Rule[] };
export type BudgetRulesAnswer = { rules: With<Rule, { name: BudgetRuleName }>[] };
