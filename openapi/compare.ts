import { Type, type Static } from 'typebox';
import { AXIOMS } from '../src/axioms/audit.js';
import { AUDIT_NAMES } from '../src/axioms/index.js';
import { USUAL_BUDGET_RULES, USUAL_RULES, WITHIN_JR } from '../src/rules/compared.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { boardFields, Committee, CommitteeRules, TermsById } from './committee.js';
import { DecimalText, Ids, Nullable, OneOf, Sentences, Strict, Warnings } from './common.js';
import {
  seatsOrBudgetFields,
  ElectionSummary,
  type BudgetSummary,
  type ForBudget,
  type ForSeats,
  type SeatsSummary,
} from './election.js';
import { ALL_RULES, type KnownRule } from './rules.js';
import type { With } from './variants.js';

const COMPARED_RULES = [...ALL_RULES, WITHIN_JR] as const;

export type ComparedRule = (typeof COMPARED_RULES)[number];

const { axiom, include, exclude, constraints, balance, minSupport, terms, increment } = CommitteeRules.properties;

export const CompareRequest = Strict(
  {
    ...seatsOrBudgetFields,
    rules: Type.Optional(
      Type.Array(OneOf(COMPARED_RULES), {
        minItems: 1,
        uniqueItems: true,
        description: `The rules to compare, each once. By default: ${USUAL_RULES.join(', ')}. For a budget: ${USUAL_BUDGET_RULES.join(', ')}.`,
      }),
    ),
    axioms: Type.Optional(
      Type.Array(OneOf(AUDIT_NAMES), {
        minItems: 1,
        description: `What to judge each committee for. By default: ${AXIOMS.join(', ')}.`,
      }),
    ),
    committee: Type.Optional(
      Strict(
        { axiom, include, exclude, constraints, balance, minSupport, terms, increment },
        { description: `The requirements, which bind every rule. "${DEFAULT_RULE}" always keeps JR.` },
      ),
    ),
  },
  { title: 'CompareRequest' },
);

const RuleResult = Strict(
  {
    rule: OneOf(ALL_RULES),
    axiom: Type.Optional(
      OneOf(['jr', 'none'], { description: 'For a budget: the axiom within which the rule worked.' }),
    ),
    title: Type.String(),
    status: Committee.properties.status,
    finished: Type.Boolean({
      description: 'False when time ran out for this rule. Its members, if any, may then not be those that it elects.',
    }),
    members: Committee.properties.members,
    message: Type.Optional(Type.String({ description: 'Why there is no committee, or why it is not final.' })),
    sentences: Sentences,
    conflict: Committee.properties.conflict,
    terms: TermsById,
    gains: Type.Optional(Ids('Its members whom the baseline does not elect.')),
    loses: Type.Optional(Ids('The members of the baseline whom it does not elect.')),
    approvals: Type.Optional(DecimalText('The approvals of all its members together, by weight.')),
    approvalsLost: Type.Optional(
      DecimalText('How many fewer that is than the k most approved candidates have, whatever the requirements.'),
    ),
    represented: Type.Optional(DecimalText('The weight of the voters who approve at least one member.')),
    cost: Type.Optional(DecimalText('For a budget: what the funded projects cost.')),
    unrepresented: Type.Optional(
      DecimalText('For a budget: the weight of the voters who approve nothing that is funded.'),
    ),
    betterOff: Type.Optional(
      DecimalText('For a budget: the weight of the voters whose funded projects cost more than under the baseline.'),
    ),
    worseOff: Type.Optional(DecimalText('And of those whose funded projects cost less.')),
    pavScore: Type.Optional(DecimalText('A value with no exact decimal is rounded to six places.')),
    axioms: Type.Optional(
      Type.Unsafe<Partial<Record<(typeof AUDIT_NAMES)[number], boolean | null>>>({
        type: 'object',
        additionalProperties: Nullable(Type.Boolean(), 'Null when time ran out.'),
        description: 'Whether each axiom holds. /verify gives the evidence.',
      }),
    ),
  },
  { title: 'RuleResult', description: 'A rule with no committee has no figures.' },
);

export const CompareAnswer = Strict(
  {
    election: ElectionSummary,
    results: Type.Array(RuleResult, { description: 'In the order of "rules".' }),
    ...boardFields,
    baseline: Nullable(OneOf(COMPARED_RULES), 'The first rule that has a committee. Null when none has.'),
    agreed: Ids('Those who sit in every committee, in tie order.'),
    disputed: Type.Array(
      Strict({ id: Type.String(), name: Type.Optional(Type.String()), electedBy: Type.Array(OneOf(COMPARED_RULES)) }),
      { description: 'Those who sit in some of the committees but not in all, in tie order.' },
    ),
    warnings: Warnings,
  },
  { title: 'CompareAnswer' },
);

export type AnyCompareRequest = Static<typeof CompareRequest>;
export type AnyRuleResult = Static<typeof RuleResult>;
export type AnyCompareAnswer = Static<typeof CompareAnswer>;

export type RuleResult = With<AnyRuleResult, { rule: KnownRule }>;
export type CompareRequest = With<ForSeats<Static<typeof CompareRequest>>, { rules?: KnownRule[] }>;
export type CompareAnswer = With<
  AnyCompareAnswer,
  {
    election: SeatsSummary;
    results: RuleResult[];
    baseline: KnownRule | null;
    disputed: { id: string; name?: string; electedBy: KnownRule[] }[];
  }
>;

export type BudgetCompareRequest = ForBudget<Static<typeof CompareRequest>>;
export type BudgetCompareAnswer = With<AnyCompareAnswer, { election: BudgetSummary }>;
