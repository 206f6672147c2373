import { Type, type Static } from 'typebox';
import { EXPERIMENTS } from '../src/research/experiments.js';
import { OneOf, Seed, Strict, TimeLimit, Warnings } from './common.js';
import { Candidates, Model, Voters } from './cultures.js';

const designFields = {
  experiment: OneOf(EXPERIMENTS, {
    description: '"threshold": how often a random group is justifying. "greedy": both greedy sizes beside the minimum.',
  }),
  n: Voters,
  m: Candidates,
  k: Type.Integer({ minimum: 1, description: 'The number of seats.' }),
  elections: Type.Integer({ minimum: 1, description: 'How many elections to draw at each point.' }),
  seed: Seed,
  sizes: Type.Array(Type.Integer({ minimum: 0 }), {
    minItems: 1,
    maxItems: 8,
    uniqueItems: true,
    description: 'For "threshold": up to 8 sizes of the random groups. By default, 1 to 4.',
  }),
};

export const ExperimentRequest = Strict(
  {
    ...Type.Partial(Type.Object(designFields)).properties,
    experiment: designFields.experiment,
    models: Type.Optional(
      Type.Array(Model, { minItems: 1, maxItems: 3, uniqueItems: true, description: 'By default, all three.' }),
    ),
    parameters: Type.Optional(
      Type.Array(Type.Number({ minimum: 0, maximum: 2 }), {
        minItems: 1,
        maxItems: 500,
        uniqueItems: true,
        description: "Up to 500 values of p, or of the radius. By default, the paper's steps of 0.02.",
      }),
    ),
    timeLimitMs: Type.Optional({ ...TimeLimit, default: 60_000 }),
  },
  {
    title: 'ExperimentRequest',
    description: 'By default n = m = 100, k = 10, and 10 elections at each point.',
    examples: [{ experiment: 'greedy', models: ['ic'], parameters: [0.1, 0.2, 0.3], elections: 5 }],
  },
);

const Design = Strict(designFields, { title: 'Design' });
const pointFields = { model: Model, parameter: Type.Number() };

const Rows = Type.Array(
  Strict(
    {
      ...pointFields,
      meanApprovals: Type.Number(),
      series: Type.String({ description: '"size 1" and so on, or "greedy-cc", "greedy-candidate" and "minimum".' }),
      mean: Type.Number(),
      standardDeviation: Type.Number(),
      aboveHalf: Type.Optional(
        Type.Integer({ description: 'In how many elections the group had more than k/2 members.' }),
      ),
    },
    { title: 'ExperimentRow' },
  ),
);

export const ExperimentAnswer = Strict(
  {
    design: Design,
    rows: Rows,
    largestGaps: Type.Optional(
      Strict(
        { greedyCC: Type.Number(), greedyCandidate: Type.Number() },
        { description: 'The most by which a mean size exceeds the mean minimum at any point.' },
      ),
    ),
    warnings: Warnings,
  },
  { title: 'ExperimentAnswer' },
);

// The parts of an experiment, as they travel between threads.
export const PointRequest = Strict({ design: Design, point: Strict(pointFields), timeLimitMs: TimeLimit });
export const PointAnswer = Strict({ rows: Rows });
export const ReportRequest = Strict({ design: Design, points: Type.Array(Rows) });

export type ExperimentRequest = Static<typeof ExperimentRequest>;
export type ExperimentAnswer = Static<typeof ExperimentAnswer>;
