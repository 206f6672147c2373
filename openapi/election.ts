import { Type, type Static } from 'typebox';
import type {
  AmountInput,
  AttributeValue,
  BallotInput,
  CandidateDetails,
  Id as IdType,
} from '../src/election/input.js';
import { DecimalText, Id, OneOf, Sentences, Strict, TimeLimit } from './common.js';
import type { Having, With } from './variants.js';

const Weight = Type.Unsafe<AmountInput>({
  type: ['number', 'string'],
  minimum: 0,
  maximum: Number.MAX_SAFE_INTEGER,
  pattern: '^[0-9]+(\\.[0-9]+)?$',
  description: 'A non-negative number, or a decimal string such as "12.5", which keeps every digit.',
});

export const Money = (description: string): typeof Weight => ({ ...Weight, description }) as typeof Weight;

export const PositiveMoney = (description: string): typeof Weight =>
  ({
    ...Money(description),
    minimum: undefined,
    exclusiveMinimum: 0,
    pattern: '^(?=.*[1-9])[0-9]+(\\.[0-9]+)?$',
  }) as typeof Weight;

const Score = Type.Unsafe<AmountInput>({
  type: ['number', 'string'],
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
  pattern: '^-?[0-9]+(\\.[0-9]+)?$',
  description: 'A number, or a decimal string such as "12.5".',
});

export const Value = Type.Unsafe<AttributeValue>({
  type: ['string', 'number', 'boolean'],
  description: 'A value of an attribute. Values are compared as text.',
});

// A list of types gives one exact error, where a union gives several, often at the wrong place.
const Ballot = Type.Unsafe<BallotInput>({
  ...Strict({ approves: Type.Array(Id), weight: Type.Optional(Weight) }),
  title: 'Ballot',
  type: ['array', 'object'],
  items: Id,
  description: 'The approved ids, as ["a","b"] or as {"approves": ["a","b"], "weight": 12}.',
});

const Candidate = Type.Unsafe<IdType | CandidateDetails>({
  ...Id,
  ...Strict({
    id: Id,
    name: Type.Optional(Type.String()),
    attributes: Type.Optional(
      Type.Unsafe({
        type: 'object',
        additionalProperties: { type: ['string', 'number', 'boolean', 'array'], items: Value },
        description: 'Such as {"gender": "female", "topics": ["parks", "art"]}.',
      }),
    ),
    score: Type.Optional(Score),
    cost: Type.Optional(
      PositiveMoney('What a project costs: a number above zero, or a decimal string such as "12500.50".'),
    ),
    withdrawn: Type.Optional(Type.Boolean({ description: 'Strikes the candidate from every ballot.' })),
    sitting: Type.Optional(
      Type.Boolean({
        description:
          'A member whose term goes on. They count in limits and in a balance, and take none of the k seats.',
      }),
    ),
  }),
  title: 'Candidate',
  type: ['string', 'integer', 'object'],
  description: 'An id, or an object with an "id".',
});

export const Quota = OneOf(['hare', 'droop'], {
  title: 'Quota',
  default: 'hare',
  description: 'A bloc deserves j seats when weight·k ≥ j·total (hare), or weight·(k+1) > j·total (droop).',
});

export const MinSupport = Strict(
  {
    atLeast: Type.Optional({
      ...Weight,
      description: 'The fewest approvals with which a candidate may sit.',
    } as typeof Weight),
    aboveShare: Type.Optional({
      ...Score,
      description: 'A member needs more than this part of the total weight, such as 0.5.',
    } as typeof Score),
    aboveCandidate: Type.Optional(Id),
  },
  {
    title: 'MinSupport',
    description:
      'The support without which nobody sits, even if a seat stays empty. A member needs more approvals than "aboveCandidate", such as "None of the above", which never sits.',
  },
);

export const electionFields = {
  k: Type.Integer({ minimum: 1, description: 'The number of seats.' }),
  budget: Type.Optional(PositiveMoney('In place of k, the money to spend: a number above zero, or a decimal string.')),
  currency: Type.Optional(
    Type.String({ minLength: 1, maxLength: 20, description: 'What the money is in, such as "EUR". It is only shown.' }),
  ),
  ballots: Type.Array(Ballot, { minItems: 1, description: 'One ballot for each voter, or for each weighted bloc.' }),
  candidates: Type.Optional(
    Type.Array(Candidate, {
      description: 'Their order breaks ties. By default, the ids on the ballots in natural order.',
    }),
  ),
  lots: Type.Optional(
    Type.String({ maxLength: 1000, description: 'Ties follow the ascending SHA-256 of lots + "\\n" + id instead.' }),
  ),
  quota: Type.Optional(Quota),
  emptyBallots: Type.Optional(
    OneOf(['count', 'ignore'], { default: 'count', description: 'Whether empty ballots count towards the total.' }),
  ),
  maxApprovals: Type.Optional(
    Type.Integer({
      minimum: 1,
      description: 'A ballot that approves more candidates, withdrawn ones included, is void.',
    }),
  ),
  maxBallotCost: Type.Optional(PositiveMoney('A ballot whose projects cost more than this together is void.')),
  timeLimitMs: Type.Optional(TimeLimit),
};

/** For the operations that take a budget as well as seats. */
export const seatsOrBudgetFields = { ...electionFields, k: Type.Optional(electionFields.k) };

export const ElectionSummary = Strict(
  {
    ballots: Type.Integer({ description: 'How many ballots the request held.' }),
    candidates: Type.Integer({ description: 'How many candidates stand.' }),
    k: Type.Optional(
      Type.Integer({
        description: 'The seats that are filled, which a minimum of support can lower. Only a budget has none.',
      }),
    ),
    budget: Type.Optional(DecimalText('For a budget: the money to spend.')),
    currency: Type.Optional(Type.String()),
    totalWeight: DecimalText('The weight of the ballots that count.'),
    quota: Quota,
    digest: Type.String({
      description: 'Identifies the ballots, whatever their order, with k and the quota or with the money.',
    }),
    source: Type.Optional(
      Strict(
        { format: Type.String(), assumptions: Type.Array(Type.String()), sentences: Sentences },
        { description: 'How a ballot file was read.' },
      ),
    ),
  },
  { title: 'ElectionSummary' },
);

export type AnySummary = Static<typeof ElectionSummary>;
export type SeatsSummary = Having<AnySummary, 'k'>;
export type BudgetSummary = Having<Omit<AnySummary, 'k'>, 'budget'>;

/** A request for seats, and one for a budget. */
export type ForSeats<Request> = With<Request, { k: number }>;
export type ForBudget<Request> = With<Request, { k?: undefined; budget: AmountInput }>;
