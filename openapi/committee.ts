import { Type, type Static } from 'typebox';
import { COMMITTEE_METHODS } from '../src/requirements/bylaws.js';
import { COMMITTEE_AXIOMS } from '../src/requirements/requirements.js';
import { DEFAULT_RULE, MAXIMIZED_NAMES, OPTIMIZING_NAMES } from '../src/rules/index.js';
import { BUDGET_RULE_NAMES } from '../src/rules/budget-rules.js';
import type { Certificate as SeatsCertificate, BudgetCertificate } from '../src/proofs/certificate.js';
import { REASONS } from '../src/committees/seat.js';
import { Certificate } from './certificate.js';
import { DecimalText, Id, Ids, Nullable, OneOf, Sentences, Strict } from './common.js';
import { Attribute, Constraint, MOST_CONSTRAINTS } from './constraint.js';
import { MinSupport, PositiveMoney, Value } from './election.js';
import { Relaxation } from './relaxation.js';
import { ALL_RULES, RULES_IN_MARKDOWN, type KnownRule } from './rules.js';
import type { With } from './variants.js';

const Term = Strict(
  {
    name: Type.String({ minLength: 1, maxLength: 100, description: 'Such as "3 years".' }),
    seats: Type.Integer({ minimum: 0 }),
  },
  { title: 'Term' },
);

export const TermsById = Type.Optional(
  Type.Unsafe<Record<string, string>>({
    type: 'object',
    additionalProperties: Type.String(),
    description: 'With "terms": the name of each member\'s, by their id.',
  }),
);

/** What an answer says of a board with a minimum or with sitting members. */
export const boardFields = {
  vacant: Type.Optional(Type.Integer({ description: 'With "minSupport": how many seats stay empty.' })),
  belowMinimum: Type.Optional(Ids('With "minSupport": those who missed it, and were struck from the ballots.')),
  sitting: Type.Optional(Ids('The members whose terms go on, in the order given.')),
};

export const CommitteeRules = Strict(
  {
    rule: Type.Optional(
      OneOf(ALL_RULES, {
        description: `The voting rule. By default "${DEFAULT_RULE}".\n\n${RULES_IN_MARKDOWN}\n\nFor a budget: ${BUDGET_RULE_NAMES.join(', ')}. By default "greedy" within JR.`,
      }),
    ),
    axiom: Type.Optional(
      OneOf(COMMITTEE_AXIOMS, {
        description:
          'What the committee must satisfy. By default "jr", or "none" under a named rule. "ejr+" implies PJR and EJR.',
      }),
    ),
    include: Type.Optional(Type.Array(Id, { maxItems: 10_000, description: 'Who must sit.' })),
    exclude: Type.Optional(
      Type.Array(Id, { maxItems: 10_000, description: 'Who must not sit. Their supporters still form blocs.' }),
    ),
    constraints: Type.Optional(
      Type.Array(Constraint, {
        maxItems: MOST_CONSTRAINTS,
        description: `At most ${MOST_CONSTRAINTS} limits on seats.`,
      }),
    ),
    balance: Type.Optional(
      Strict(
        { attribute: Attribute, values: Type.Optional(Type.Array(Value, { minItems: 1 })) },
        { description: 'Minimizes the most seats of a value less the fewest. By default, over all values that occur.' },
      ),
    ),
    minSupport: Type.Optional(MinSupport),
    terms: Type.Optional(
      Type.Array(Term, { maxItems: 10_000, description: 'The terms, best first. Their seats add up to k.' }),
    ),
    increment: Type.Optional(
      PositiveMoney(
        'For the two rules of Add1: the step by which the share of a unit of weight is raised. By default 1.',
      ),
    ),
    maximize: Type.Optional(
      OneOf(MAXIMIZED_NAMES, { description: 'In place of a rule: the best committee that satisfies the axiom.' }),
    ),
    method: Type.Optional(
      OneOf(COMMITTEE_METHODS, { default: 'auto', description: '"extend" is quick, and "ilp" is exact.' }),
    ),
  },
  {
    title: 'CommitteeRules',
    description:
      "The voting rule and the organiser's requirements. The axiom and the limits rank first, then the balance.",
  },
);

const Seat = Strict(
  {
    id: Type.String(),
    name: Type.Optional(Type.String()),
    term: Type.Optional(Type.String({ description: 'With "terms": the name of this member\'s.' })),
    reason: OneOf(REASONS),
    explanation: Type.String({ description: 'The requirement, bloc or figures that won the seat, in words.' }),
    sentences: Sentences,
    substitute: Type.Optional(
      Nullable(
        Type.String(),
        'With "explain": who comes in if this member withdraws and the others stay. Null when nobody can.',
      ),
    ),
    tiedWith: Ids('Non-members with as good a claim to this seat. At most 100 are named.'),
    tiedCount: Type.Integer({ description: 'How many such non-members there are.' }),
  },
  { title: 'Seat' },
);

const Votes = DecimalText(
  'The weight behind the candidate in this round, as the rule counts it, so more is better. Under Phragmén and Phragmms it is 1 ÷ the load that a supporter would carry. Under Equal Shares it is the cost ÷ the largest payment. It is rounded to nine digits, so only "tiedWith" shows a tie.',
);

const Contender = Strict({ id: Type.String(), votes: Votes }, { title: 'Contender' });

const Round = Strict(
  {
    id: Type.String({ description: 'Who won the seat.' }),
    votes: Votes,
    completion: Type.Optional(
      OneOf(['seqphragmen', 'av', 'requirements'], {
        description:
          'The rule that filled this seat, when Equal Shares could buy nobody. For a budget, "requirements" if they needed this project after the rounds.',
      }),
    ),
    tiedWith: Ids('The others who were exactly as good in this round. At most 100 are named.'),
    tiedCount: Type.Integer({ description: 'How many such others there are.' }),
    otherwise: Type.Optional(
      Ids(
        'With "explain", if the seat names no tie: another committee, in the order of its rounds, that wins when this tie is broken differently.',
      ),
    ),
    runnerUp: Nullable(Contender, 'The best of the rest. Null if nobody is left, or if nobody else could be bought.'),
    passedOver: Type.Array(Contender, {
      description: 'Those who came before the winner, but fit into no allowed committee. They are in no later round.',
    }),
  },
  { title: 'Round' },
);

export const Committee = Strict(
  {
    members: Nullable(
      Ids('One id for each seat that is filled.'),
      'Null when the status is "infeasible" or "unknown".',
    ),
    status: OneOf(['optimal', 'feasible', 'infeasible', 'unknown'], {
      description: '"optimal" and "infeasible" are proved. A committee with nothing to optimize is "feasible".',
    }),
    seats: Type.Array(Seat),
    ...boardFields,
    rounds: Type.Optional(Type.Array(Round, { description: 'Under a sequential rule: the count, seat by seat.' })),
    cost: Type.Optional(DecimalText('For a budget: what the funded projects cost.')),
    share: Type.Optional(
      DecimalText('For a budget under Equal Shares: the money with which a unit of weight started, to nine digits.'),
    ),
    imbalance: Type.Optional(Type.Integer()),
    objective: Type.Optional(
      Strict({
        name: OneOf([...MAXIMIZED_NAMES, ...OPTIMIZING_NAMES]),
        value: DecimalText('What the committee reaches. A value with no exact decimal is rounded to six places.'),
        upperBound: Type.Optional(DecimalText('When time ran out: it is proved that no allowed committee has more.')),
      }),
    ),
    alternative: Type.Optional(
      Nullable(
        Ids('The next in the tie order.'),
        'An equally good committee, or null when it is proved that there is none.',
      ),
    ),
    displaced: Type.Optional(Ids('Those of the k best by approvals, or by a maximized score, who do not sit.')),
    conflict: Type.Optional(Ids('JSON pointers to a minimal set of requirements that cannot all hold.')),
    message: Type.Optional(Type.String({ description: 'Why there is no committee.' })),
    sentences: Sentences,
    relaxation: Type.Optional(Relaxation),
    certificate: Type.Optional(Certificate),
  },
  { title: 'Committee' },
);

export type AnyCommittee = Static<typeof Committee>;
export type Committee = With<
  AnyCommittee,
  { certificate?: SeatsCertificate; rounds?: With<Static<typeof Round>, { completion?: 'seqphragmen' | 'av' }>[] }
>;
export type FundedProjects = With<AnyCommittee, { certificate?: BudgetCertificate }>;

/** A request whose `committee` can name only the rules for seats. */
export type UnderSeatRules<Request> = With<
  Request,
  { committee?: With<Static<typeof CommitteeRules>, { rule?: KnownRule }> }
>;
