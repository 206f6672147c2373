import { Type, type Static } from 'typebox';
import { MOST_ITEMIZED } from '../src/axioms/priceability.js';
import { DecimalText, Ids, Strict } from './common.js';

const Fraction = (description: string): Type.TString =>
  Type.String({ pattern: '^\\d+(/\\d+)?$', description: `${description} An exact fraction, such as "2/3" or "1".` });

const Payment = Strict(
  {
    ballots: Type.Array(Type.Integer(), { description: 'Positions in the request, from 0.' }),
    amounts: Type.Array(
      Strict({
        member: Type.String(),
        amount: Fraction('What these ballots pay together, in proportion to their weights.'),
      }),
    ),
  },
  { title: 'Payment' },
);

export const PriceSystem = Strict(
  {
    budget: Fraction('The money of each unit of weight, where a seat costs 1.'),
    payments: Type.Optional(
      Type.Array(Payment, {
        description: `Left out past ${MOST_ITEMIZED} ballots, or if time ran out after the verdict.`,
      }),
    ),
  },
  { title: 'PriceSystem', description: 'Shows that the members are priceable.' },
);

export const PriceRefutation = Strict(
  {
    members: Ids('Their supporters must pay for them all, so the budget is at least their number over `weight`.'),
    weight: DecimalText('The weight of the ballots that approve any of them.'),
    multipliers: Type.Array(Strict({ candidate: Type.String(), multiplier: DecimalText('A positive whole number.') }), {
      description:
        'Every other candidate has 0. Give each ballot the lesser of the least multiplier of its members and the sum of those of its non-members. The budget is at most Σ multipliers / Σ weight · that figure.',
    }),
  },
  { title: 'PriceRefutation', description: 'Two bounds on the budget that contradict each other.' },
);

export type PriceSystem = Static<typeof PriceSystem>;
export type PriceRefutation = Static<typeof PriceRefutation>;
