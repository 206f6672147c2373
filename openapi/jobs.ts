import { Type, type Static } from 'typebox';
import { CheckAnswer, CheckRequest } from './certificate.js';
import { CountAnswer, CountRequest, ListAnswer, ListRequest } from './committees.js';
import { OneOf, Problem, Strict } from './common.js';
import { boardElection } from './examples.js';
import { ExperimentAnswer, ExperimentRequest } from './experiments.js';
import { JustifyAnswer, JustifyRequest } from './justify.js';
import { StructureAnswer, StructureRequest } from './structure.js';
import { VerifyAnswer, VerifyRequest } from './verify.js';

const JOB_OPERATIONS = [
  'justify',
  'verify',
  'check',
  'listCommittees',
  'countCommittees',
  'structure',
  'experiment',
] as const;
export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;

export const JobOperation = OneOf(JOB_OPERATIONS, {
  description: 'By default, the one that the fields of the request point to, or else "justify".',
});

export const JobRequest = Type.Union(
  [JustifyRequest, VerifyRequest, CheckRequest, ListRequest, CountRequest, StructureRequest, ExperimentRequest],
  { examples: [boardElection] },
);

export const JobResult = Type.Union(
  [JustifyAnswer, VerifyAnswer, CheckAnswer, ListAnswer, CountAnswer, StructureAnswer, ExperimentAnswer],
  { title: 'JobResult' },
);

export const IdempotencyKey = Type.String({
  minLength: 1,
  maxLength: 255,
  description: 'Any text of up to 255 characters. A retry with the same key and request returns the same job.',
});

export const JobView = Strict(
  {
    id: Type.String(),
    operation: OneOf(JOB_OPERATIONS),
    state: OneOf(JOB_STATES),
    createdAt: Type.String(),
    expiresAt: Type.Optional(Type.String({ description: 'When a finished job is forgotten.' })),
    progress: Strict({
      elapsedMs: Type.Integer(),
      timeLimitMs: Type.Integer(),
      fraction: Type.Optional(Type.Number({ description: 'From 0 to 1, where the amount of work is known.' })),
    }),
    best: Type.Optional(JustifyAnswer),
    result: Type.Optional(JobResult),
    problem: Type.Optional(Problem),
  },
  {
    title: 'Job',
    description: '"best" is the best answer so far, "result" the final one, and "problem" why the job failed.',
  },
);

export type JobView = Static<typeof JobView>;
export type JobOperation = Static<typeof JobOperation>;
