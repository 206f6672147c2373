import { Type } from 'typebox';
import { MODELS } from '../src/research/cultures.js';
import { Nullable, OneOf, Seed, Sentences, Strict } from './common.js';

export const Model = OneOf(MODELS, {
  title: 'Model',
  description: 'Impartial culture, or voters and candidates at random points on a line or in a square.',
});

export const Voters = Type.Integer({ minimum: 1, description: 'The number of voters.' });
export const Candidates = Type.Integer({ minimum: 1, description: 'The number of candidates.' });

export const ThresholdRequest = Strict({
  k: Type.Integer({ minimum: 1, maximum: 10_000, description: 'The number of seats, up to 10,000.', examples: [10] }),
  p: Type.Number({ minimum: 0, maximum: 1, description: 'The probability of each approval.', examples: [0.24] }),
});

export const ThresholdAnswer = Strict(
  {
    threshold: Type.Number({ description: 'The real s at which p(1 − p)^s = 1/k, or 0 where p ≤ 1/k.' }),
    size: Type.Integer({ description: 'The least size at which every group is justifying, with high probability.' }),
    borderline: Nullable(
      Type.Integer(),
      'The size at which p(1 − p)^s is exactly 1/k. The theorem says nothing of it.',
    ),
    sizeForAnyP: Type.Integer({ description: 'Proposition 1: this size is enough for every p.' }),
    message: Type.String(),
    sentences: Sentences,
  },
  { title: 'ThresholdAnswer' },
);

export const GenerateRequest = Strict(
  {
    model: Model,
    n: Voters,
    m: Candidates,
    k: Type.Optional(
      Type.Integer({ minimum: 1, description: 'The number of seats. By default 10, or m if that is less.' }),
    ),
    p: Type.Optional(
      Type.Number({ minimum: 0, maximum: 1, description: 'For "ic": the probability of each approval.' }),
    ),
    radius: Type.Optional(
      Type.Number({ minimum: 0, description: 'For "1d" and "2d": how far away a voter still approves.' }),
    ),
    seed: Type.Optional(Seed),
    attributes: Type.Optional(
      Type.Unsafe<Record<string, string[]>>({
        type: 'object',
        maxProperties: 20,
        propertyNames: { maxLength: 100 },
        additionalProperties: { type: 'array', items: { type: 'string', maxLength: 100 }, minItems: 1 },
        description: 'For each attribute, the values to draw from. Repeat a value to make it likelier.',
      }),
    ),
    scores: Type.Optional(Type.Boolean({ description: 'Gives each candidate a random score from 0 to 100.' })),
  },
  {
    title: 'GenerateRequest',
    examples: [{ model: '2d', n: 30, m: 10, k: 4, radius: 0.3, seed: 1, attributes: { gender: ['female', 'male'] } }],
  },
);
