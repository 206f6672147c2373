import { Type, type Static } from 'typebox';
import { AXIOMS } from '../src/axioms/audit.js';
import { AUDIT_NAMES, type AuditName } from '../src/axioms/index.js';
import { DecimalText, Id, Ids, Nullable, OneOf, Strict, Warnings } from './common.js';
import { electionFields, ElectionSummary } from './election.js';
import { boardElection } from './examples.js';

export const VerifyRequest = Strict(
  {
    ...electionFields,
    members: Type.Array(Id, { description: 'The ids to judge. The quota uses k, however many they are.' }),
    axioms: Type.Optional(
      Type.Array(OneOf(AUDIT_NAMES), { minItems: 1, description: `By default ${AXIOMS.join(', ')}.` }),
    ),
  },
  { title: 'VerifyRequest', examples: [{ ...boardElection, members: ['Amir', 'Bruno', 'Elif'] }] },
);

const Level = Type.Integer({ description: 'How many seats the group claims.' });

const Witness = Strict(
  {
    level: Level,
    candidates: Ids('All of these ballots approve them.'),
    ballots: Type.Array(Type.Integer(), { description: 'Positions in the request, from 0.' }),
    weight: DecimalText('The weight of these ballots.'),
  },
  { title: 'Witness' },
);

const Margin = Strict(
  {
    share: Type.Number({
      description: 'Its weight as a share of its quota, to six places. The axiom fails past 1, and under Hare at 1.',
    }),
    weight: DecimalText('Its weight.'),
    level: Level,
    candidate: Nullable(Type.String(), 'Whom it supports. Null when no voter is unserved.'),
  },
  { title: 'Margin', description: 'The unserved group that comes nearest to its quota, or passes it by most.' },
);

export const Finding = Strict(
  {
    holds: Nullable(Type.Boolean(), 'Null when time ran out.'),
    message: Type.String(),
    witness: Type.Optional(Witness),
    margin: Type.Optional(Margin),
  },
  { title: 'Finding' },
);

const Asked = Type.Optional(Finding);

export const VerifyAnswer = Strict(
  {
    election: ElectionSummary,
    axioms: Strict(Object.fromEntries(AUDIT_NAMES.map((name) => [name, Asked])) as Record<AuditName, typeof Asked>),
    warnings: Warnings,
  },
  { title: 'VerifyAnswer' },
);

export type Finding = Static<typeof Finding>;
export type VerifyAnswer = Static<typeof VerifyAnswer>;
