import { Type, type Static } from 'typebox';
import { AXIOMS } from '../src/axioms/audit.js';
import { AUDIT_NAMES, type AuditName } from '../src/axioms/index.js';
import { CommitteeRules, type UnderSeatRules } from './committee.js';
import { DecimalText, Id, Ids, Nullable, OneOf, Sentences, Strict, Warnings } from './common.js';
import {
  seatsOrBudgetFields,
  ElectionSummary,
  type BudgetSummary,
  type ForBudget,
  type ForSeats,
  type SeatsSummary,
} from './election.js';
import type { With } from './variants.js';
import { PriceRefutation, PriceSystem } from './prices.js';

export const VerifyRequest = Strict(
  {
    ...seatsOrBudgetFields,
    members: Type.Array(Id, { description: 'The ids to judge. The quota uses k, however many they are.' }),
    axioms: Type.Optional(
      Type.Array(OneOf(AUDIT_NAMES), {
        minItems: 1,
        description: `By default ${AXIOMS.join(', ')}. A budget has only jr and ejr+.`,
      }),
    ),
    committee: Type.Optional(CommitteeRules),
  },
  { title: 'VerifyRequest' },
);

const Level = Type.Integer({ description: 'How many seats the bloc claims.' });

const bloc = {
  ballots: Type.Array(Type.Integer(), {
    description: 'Positions in the request, from 0. For a file, they are positions in the list that /import returns.',
  }),
  weight: DecimalText('The weight of these ballots.'),
};

const Witness = Strict(
  {
    level: Level,
    candidates: Ids('All of these ballots approve them.'),
    members: Type.Optional(Ids('For PJR+: the members whom these ballots approve between them.')),
    ...bloc,
  },
  { title: 'Witness' },
);

const Coalition = Strict(
  {
    candidates: Ids(
      'The ballots deserve a seat for each of them. Each ballot approves more of them than of the members.',
    ),
    level: Type.Optional(
      Type.Integer({ description: 'For FJR: each ballot approves at least so many of them, and fewer members.' }),
    ),
    ...bloc,
  },
  { title: 'Coalition', description: 'Why FJR or the core fails.' },
);

const Improvement = Strict(
  { candidates: Ids('As many as there are members. They give these ballots more, and no ballot fewer.'), ...bloc },
  { title: 'Improvement', description: 'Why Pareto optimality fails.' },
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
  { title: 'Margin', description: 'The unserved bloc that comes nearest to its quota, or passes it by most.' },
);

export const Finding = Strict(
  {
    holds: Nullable(Type.Boolean(), 'Null when time ran out.'),
    message: Type.String(),
    sentences: Sentences,
    witness: Type.Optional(Witness),
    coalition: Type.Optional(Coalition),
    improvement: Type.Optional(Improvement),
    prices: Type.Optional(PriceSystem),
    priceRefutation: Type.Optional(PriceRefutation),
    margin: Type.Optional(Margin),
  },
  { title: 'Finding' },
);

const RequirementFinding = Strict(
  {
    pointer: Type.String({ description: 'A JSON pointer to the requirement in the request.' }),
    requirement: Type.String({ description: 'What the committee must do, in words.' }),
    demand: Sentences,
    holds: Nullable(Type.Boolean(), 'Null when time ran out, which only a balance can need.'),
    message: Type.String(),
    sentences: Sentences,
    seats: Type.Optional(
      Type.Array(
        Strict({
          value: Type.String(),
          seats: Type.Integer(),
          cost: Type.Optional(DecimalText('For a budget: the money that it got.')),
        }),
        {
          description: 'For a constraint or a balance: the seats that each of its values got.',
        },
      ),
    ),
    imbalance: Type.Optional(Type.Integer({ description: 'The most seats of a value less the fewest.' })),
    moreEven: Type.Optional(Ids('Why a balance fails: a more even committee that meets the other requirements.')),
  },
  { title: 'RequirementFinding' },
);

const Asked = Type.Optional(Finding);

export const VerifyAnswer = Strict(
  {
    election: ElectionSummary,
    axioms: Strict(Object.fromEntries(AUDIT_NAMES.map((name) => [name, Asked])) as Record<AuditName, typeof Asked>),
    cost: Type.Optional(DecimalText('For a budget: what the members cost.')),
    overBudget: Type.Optional(Type.Boolean({ description: 'For a budget: whether that is more than it.' })),
    requirements: Type.Optional(Type.Array(RequirementFinding, { description: 'When the request has `committee`.' })),
    warnings: Warnings,
  },
  { title: 'VerifyAnswer' },
);

export type Finding = Static<typeof Finding>;
export type RequirementFinding = Static<typeof RequirementFinding>;
export type AnyVerifyAnswer = Static<typeof VerifyAnswer>;
export type VerifyRequest = ForSeats<UnderSeatRules<Static<typeof VerifyRequest>>>;
export type VerifyAnswer = With<AnyVerifyAnswer, { election: SeatsSummary }>;
export type BudgetVerifyRequest = ForBudget<Static<typeof VerifyRequest>>;
export type BudgetVerifyAnswer = With<AnyVerifyAnswer, { election: BudgetSummary; cost: string; overBudget: boolean }>;
