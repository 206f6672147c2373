import { Type, type Static } from 'typebox';
import { DEFAULT_RULE, factsOf, RULE_NAMES } from '../src/rules/index.js';
import { Nullable, OneOf, Strict } from './common.js';

/** All that a request can name, with the default first. */
export const KNOWN_RULES = [DEFAULT_RULE, ...RULE_NAMES] as const;

export type KnownRule = (typeof KNOWN_RULES)[number];

export const RULES_IN_MARKDOWN = KNOWN_RULES.map(
  (name) => `- \`${name}\`: ${factsOf(name).title}. ${factsOf(name).summary}`,
).join('\n');

export const RulesRequest = Strict({});

const Rule = Strict(
  {
    name: OneOf(KNOWN_RULES, { description: 'What a request calls it.' }),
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

export type Rule = Static<typeof Rule>;
export type RulesAnswer = Static<typeof RulesAnswer>;
