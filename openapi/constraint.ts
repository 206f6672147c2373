import { Type } from 'typebox';
import { Strict } from './common.js';
import { Money, Value } from './election.js';

export const MOST_CONSTRAINTS = 500;

export const Attribute = Type.String({ description: 'The name of an attribute of the candidates.' });
const Seats = Type.Optional(Type.Integer({ minimum: 0, description: 'A number of seats, or of projects.' }));

export const Constraint = Strict(
  {
    attribute: Attribute,
    value: Type.Optional(Value),
    min: Seats,
    max: Seats,
    minCost: Type.Optional(Money('For a budget: the least money that must go to these projects.')),
    maxCost: Type.Optional(Money('For a budget: the most money that may go to these projects.')),
  },
  { title: 'Constraint', description: 'Seats for the candidates with this value. Without a value, for each value.' },
);
