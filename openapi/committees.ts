import { Type } from 'typebox';
import { DecimalText, Ids, Seed, Strict, Warnings } from './common.js';
import { electionFields, ElectionSummary } from './election.js';
import { boardElection } from './examples.js';

export const ListRequest = Strict(
  {
    ...electionFields,
    limit: Type.Optional(
      Type.Integer({ minimum: 1, maximum: 100_000, default: 100, description: 'The most committees to list.' }),
    ),
  },
  { title: 'ListRequest', examples: [boardElection] },
);

export const ListAnswer = Strict(
  {
    election: ElectionSummary,
    committees: Type.Array(Ids('A JR committee, in tie order.')),
    complete: Type.Boolean({ description: 'Whether it is proved that there are no others.' }),
    warnings: Warnings,
  },
  { title: 'ListAnswer' },
);

const SampleSeed = Type.Integer({
  ...Seed,
  description:
    'The same seed draws the same samples. The lower bound depends on time, and so may the number of samples.',
});

export const CountRequest = Strict(
  { ...electionFields, seed: Type.Optional(SampleSeed) },
  { title: 'CountRequest', examples: [boardElection] },
);

export const CountAnswer = Strict(
  {
    election: ElectionSummary,
    count: DecimalText('The number of JR committees. An estimate, unless it is exact.'),
    exact: Type.Boolean(),
    lowerBound: DecimalText('It is proved that there are at least this many.'),
    interval: Type.Optional(
      Strict({
        low: DecimalText('Never below the lower bound.'),
        high: DecimalText('Never above the number of all committees.'),
        confidence: Type.Number(),
        samples: Type.Integer({ description: 'How many random committees were checked.' }),
      }),
    ),
    possible: DecimalText('The number of all committees of k.'),
    warnings: Warnings,
  },
  { title: 'CountAnswer' },
);
