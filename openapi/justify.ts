import { Type, type Static } from 'typebox';
import { AXIOMS } from '../src/axioms/audit.js';
import { LOSS_REASONS } from '../src/committees/seat.js';
import type { BudgetCertificate, Certificate as SeatsCertificate } from '../src/proofs/certificate.js';
import { METHODS } from '../src/groups/group.js';
import { Certificate } from './certificate.js';
import { Committee, CommitteeRules, type FundedProjects, type UnderSeatRules } from './committee.js';
import { DecimalText, Ids, Nullable, OneOf, Sentences, Strict, Warnings } from './common.js';
import {
  seatsOrBudgetFields,
  ElectionSummary,
  type BudgetSummary,
  type ForBudget,
  type ForSeats,
  type SeatsSummary,
} from './election.js';
import type { With } from './variants.js';

export const JustifyRequest = Strict(
  {
    ...seatsOrBudgetFields,
    algorithm: Type.Optional(
      OneOf(['auto', ...METHODS], { default: 'auto', description: 'How to find the justifying group.' }),
    ),
    delta: Type.Optional(
      Type.Number({
        exclusiveMinimum: 0,
        exclusiveMaximum: 1,
        default: 0.5,
        description: 'The δ of "quasi-polynomial", between 0 and 1.',
      }),
    ),
    proof: Type.Optional(
      Type.Boolean({ description: "Adds to the group's certificate a proof that no smaller group exists." }),
    ),
    group: Type.Optional(
      Strict({
        axiom: Type.Optional(
          OneOf(AXIOMS, { default: 'jr', description: 'What the smallest group must satisfy for k seats.' }),
        ),
      }),
    ),
    committee: Type.Optional(CommitteeRules),
    explain: Type.Optional(
      Type.Boolean({ description: 'Says why each loser does not sit, and names a substitute for each member.' }),
    ),
  },
  { title: 'JustifyRequest' },
);

const Group = Strict(
  {
    members: Ids('They represent every large bloc of voters.'),
    size: Type.Integer(),
    algorithm: OneOf(METHODS, { description: 'The method that ran.' }),
    status: OneOf(['optimal', 'feasible'], {
      description: '"optimal" when the size, or the cost, meets the lower bound.',
    }),
    lowerBound: Type.Optional(
      Type.Integer({ description: 'For seats: it is proved that no justifying group is smaller.' }),
    ),
    cost: Type.Optional(DecimalText('For a budget: what these projects cost.')),
    leastCost: Type.Optional(DecimalText('For a budget: it is proved that no justifying set costs less.')),
    certificate: Certificate,
  },
  { title: 'Group' },
);

const WhyNot = Strict(
  {
    reason: Type.Optional(
      OneOf(LOSS_REASONS, {
        description:
          'The first of these that applies. "minimum": they missed the minimum of support. "tie": they are in a seat\'s "tiedWith", or win when a tied round goes the other way. "requirement": "blockedBy" is not empty. "budget": too little money was left.',
      }),
    ),
    blockedBy: Ids('JSON pointers to the requirements of which dropping that one alone would seat this candidate.'),
    instead: Type.Optional(
      Nullable(
        Ids('One id for each member.'),
        'The members if this candidate were included, or null when no committee is then allowed. It is missing only where the method "extend" misses a committee.',
      ),
    ),
    message: Type.String({ description: 'The reason, with the names and figures that decided it.' }),
    sentences: Sentences,
  },
  { title: 'WhyNot', description: 'With "explain", for a candidate who does not sit.' },
);

const Standings = Type.Array(
  Strict({
    id: Type.String(),
    name: Type.Optional(Type.String()),
    support: DecimalText('The weight of all its supporters.'),
    cost: Type.Optional(DecimalText('For a budget.')),
    whyNot: Type.Optional(WhyNot),
  }),
  { description: 'The standing candidates, in tie order.' },
);

export const JustifyAnswer = Strict(
  { election: ElectionSummary, group: Group, committee: Committee, candidates: Standings, warnings: Warnings },
  { title: 'JustifyAnswer' },
);

export type AnyJustifyRequest = Static<typeof JustifyRequest>;
export type AnyJustifyAnswer = Static<typeof JustifyAnswer>;

export type JustifyRequest = ForSeats<UnderSeatRules<AnyJustifyRequest>>;
export type JustifyAnswer = With<
  AnyJustifyAnswer,
  {
    election: SeatsSummary;
    group: With<Static<typeof Group>, { lowerBound: number; certificate: SeatsCertificate }>;
    committee: Committee;
  }
>;

export type BudgetRequest = ForBudget<AnyJustifyRequest>;
export type BudgetAnswer = With<
  AnyJustifyAnswer,
  {
    election: BudgetSummary;
    group: With<Static<typeof Group>, { cost: string; leastCost: string; certificate: BudgetCertificate }>;
    committee: FundedProjects;
  }
>;
