import { Type } from 'typebox';
import type { Stated as StatedType } from '../checker/verdict.js';
import { DecimalText, Ids, Nullable, OneOf, Strict } from './common.js';

const Text = Type.Optional(Type.String());
const Texts = Type.Array(Type.String());
const Count = Type.Optional(Type.Integer());

const Candidate = Strict({
  id: Type.String(),
  name: Text,
  approvals: DecimalText('The weight of the ballots that count and name them, before any minimum.'),
  attributes: Type.Array(Strict({ attribute: Type.String(), values: Texts })),
  score: Text,
  cost: Text,
  standing: OneOf(['standing', 'withdrawn', 'sitting', 'benchmark', 'below-minimum']),
  won: Type.Boolean({ description: 'The record names them as a winner.' }),
  term: Text,
});

const Requirements = Strict({
  axiom: OneOf(['jr', 'ejr+', 'none']),
  include: Texts,
  exclude: Texts,
  constraints: Type.Array(
    Strict({ attribute: Type.String(), value: Text, min: Count, max: Count, minCost: Text, maxCost: Text }),
  ),
  balance: Type.Optional(Strict({ attribute: Type.String(), values: Type.Optional(Texts) })),
  minSupport: Type.Optional(Strict({ atLeast: Text, aboveShare: Text, aboveCandidate: Text })),
  terms: Type.Optional(Type.Array(Strict({ name: Type.String(), seats: Type.Integer() }))),
});

export const Stated = Type.Unsafe<StatedType>(
  Strict(
    {
      version: Type.Integer(),
      title: Type.String(),
      date: Text,
      seats: Count,
      budget: Text,
      currency: Text,
      emptySeats: Type.Integer({ description: 'The seats that a minimum leaves empty.' }),
      turnout: Strict({
        ballots: Type.Integer({ description: 'The entries of the record, in which equal ballots are merged.' }),
        cast: DecimalText('Their weight.'),
        counted: DecimalText('The weight that sets the quota.'),
      }),
      quota: OneOf(['hare', 'droop']),
      emptyBallots: OneOf(['count', 'ignore']),
      maxApprovals: Count,
      maxBallotCost: Text,
      rule: Type.String({ description: 'The rule in force, or "maximize".' }),
      maximize: Text,
      method: OneOf(['auto', 'extend', 'ilp']),
      increment: Text,
      requirements: Requirements,
      lots: Text,
      tieOrder: Ids('The standing candidates.'),
      candidates: Type.Array(Candidate),
      members: Nullable(Texts, 'As the record has them.'),
    },
    {
      title: 'Stated',
      description: 'All that the verdict rests on, as the checker read it. It is missing if the record is damaged.',
    },
  ),
);
