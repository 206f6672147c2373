import { Type, type Static } from 'typebox';
import { AXIOMS } from '../src/axioms/audit.js';
import { AUDIT_NAMES } from '../src/axioms/index.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { boardFields, Committee, CommitteeRules } from './committee.js';
import { DecimalText, Ids, Nullable, OneOf, Sentences, Strict, Warnings } from './common.js';
import { electionFields, ElectionSummary } from './election.js';
import { boardElection } from './examples.js';
import { KNOWN_RULES, type KnownRule } from './rules.js';

export const USUAL_RULES: readonly KnownRule[] = ['av', 'pav', 'seqpav', 'seqphragmen', 'equal-shares', DEFAULT_RULE];

const { axiom, include, exclude, constraints, balance, minSupport, terms } = CommitteeRules.properties;

export const CompareRequest = Strict(
  {
    ...electionFields,
    rules: Type.Optional(
      Type.Array(OneOf(KNOWN_RULES), {
        minItems: 1,
        uniqueItems: true,
        description: `The rules to compare, each once. By default: ${USUAL_RULES.join(', ')}.`,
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
        { axiom, include, exclude, constraints, balance, minSupport, terms },
        { description: `The requirements, which bind every rule. "${DEFAULT_RULE}" always keeps JR.` },
      ),
    ),
  },
  { title: 'CompareRequest', examples: [{ ...boardElection, rules: ['av', 'equal-shares', DEFAULT_RULE] }] },
);

const RuleResult = Strict(
  {
    rule: OneOf(KNOWN_RULES),
    title: Type.String(),
    status: Committee.properties.status,
    finished: Type.Boolean({
      description: 'False when time ran out for this rule. Its members, if any, may then not be those that it elects.',
    }),
    members: Committee.properties.members,
    message: Type.Optional(Type.String({ description: 'Why there is no committee, or why it is not final.' })),
    sentences: Sentences,
    conflict: Committee.properties.conflict,
    terms: Type.Optional(
      Type.Unsafe<Record<string, string>>({
        type: 'object',
        additionalProperties: Type.String(),
        description: 'With "terms": each member\'s.',
      }),
    ),
    gains: Type.Optional(Ids('Its members whom the baseline does not elect.')),
    loses: Type.Optional(Ids('The members of the baseline whom it does not elect.')),
    approvals: Type.Optional(DecimalText('The approvals of all its members together, by weight.')),
    approvalsLost: Type.Optional(
      DecimalText('How many fewer that is than the k most approved candidates have, whatever the requirements.'),
    ),
    represented: Type.Optional(DecimalText('The weight of the voters who approve at least one member.')),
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
    baseline: Nullable(OneOf(KNOWN_RULES), 'The first rule that has a committee. Null when none has.'),
    agreed: Ids('Those who sit in every committee, in tie order.'),
    disputed: Type.Array(
      Strict({ id: Type.String(), name: Type.Optional(Type.String()), electedBy: Type.Array(OneOf(KNOWN_RULES)) }),
      { description: 'Those who sit in some of the committees but not in all, in tie order.' },
    ),
    warnings: Warnings,
  },
  { title: 'CompareAnswer' },
);

export type CompareRequest = Static<typeof CompareRequest>;
export type CompareAnswer = Static<typeof CompareAnswer>;
export type RuleResult = Static<typeof RuleResult>;
