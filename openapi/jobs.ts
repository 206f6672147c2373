import { Type, type Static, type TSchema } from 'typebox';
import { OneOf, Problem, Strict } from './common.js';
import { boardElection } from './examples.js';
import { JustifyAnswer } from './justify.js';

export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;

/** Why a new job is refused. */
export const JOB_REFUSAL_CAUSES = [
  'queue-full',
  'ballots-fill-store',
  'results-fill-store',
  'redis-full',
  'redis-read-only',
  'redis-denied',
  'redis-unreachable',
] as const;

/** Below the minute after which many proxies give up. */
export const LONGEST_WAIT_SECONDS = 50;

export const Prefer = Type.String({
  description: `"wait=20" holds the answer until the job has finished, for at most that many seconds, and never more than ${LONGEST_WAIT_SECONDS}. The header Preference-Applied gives the limit that was used.`,
});

export const IdempotencyKey = Type.String({
  minLength: 1,
  maxLength: 255,
  description: 'Any text of up to 255 characters. A retry with the same key and request returns the same job.',
});

/** The schemas of the job routes, given the operations that may run as jobs. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- A schema's type is inferred from it.
export function jobSchemas<Name extends string>(
  names: Name[],
  operations: Record<Name, { request: TSchema; answer: TSchema }>,
) {
  const JobOperation = OneOf(names, {
    description: 'By default, the one that the fields of the request point to, or else "justify".',
  });
  const JobRequest: TSchema = Type.Union(
    names.map((name) => operations[name].request),
    { examples: [boardElection] },
  );
  const JobResult: TSchema = Type.Union(
    names.map((name) => operations[name].answer),
    { title: 'JobResult', description: 'The answer of the route that the job\'s "operation" names.' },
  );
  const AnyJob = Strict({
    id: Type.String(),
    operation: OneOf(names),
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
  });
  const titleOf = (name: Name): string => `${name[0].toUpperCase()}${name.slice(1)}Job`;
  const jobOf = (name: Name): TSchema =>
    Strict(
      { ...AnyJob.properties, operation: OneOf([name]), result: Type.Optional(operations[name].answer) },
      { title: titleOf(name) },
    );
  const JobView = Type.Unsafe<Static<typeof AnyJob>>({
    // A client that was generated from an earlier release finds every field on the job itself.
    ...AnyJob,
    title: 'Job',
    description:
      '"best" is the best answer so far, "result" the final one, and "problem" why the job failed. "operation" tells the type of "result".',
    oneOf: names.map(jobOf),
    discriminator: {
      propertyName: 'operation',
      mapping: Object.fromEntries(names.map((name) => [name, `#/components/schemas/${titleOf(name)}`])),
    },
  });
  return { JobOperation, JobRequest, JobResult, JobView };
}

export type JobView = Static<ReturnType<typeof jobSchemas<string>>['JobView']>;
