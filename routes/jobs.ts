import { createHash, randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import { say } from '../messages/message.js';
import { Strict } from '../openapi/common.js';
import { IdempotencyKey, jobSchemas, Prefer, type JobView } from '../openapi/jobs.js';
import { validate } from '../openapi/validate.js';
import type { Admission } from '../operations/admit.js';
import { JOB_OPERATION_NAMES, OPERATIONS } from '../operations/index.js';
import { mediaTypesOf } from '../operations/operation.js';
import { unprocessable } from '../src/input-error.js';
import { isFinished, JOB_VERSION, type Job, type JobQueue, type JobStatus } from '../workers/jobs/job.js';
import type { JobOptions } from '../workers/jobs/open.js';
import type { Dispatcher } from '../workers/threads/dispatcher.js';
import type { Task } from '../workers/threads/task.js';
import { responses } from './docs.js';
import { locationOf } from './location.js';
import { negotiate } from './negotiate.js';
import { holdRequests } from './prefer.js';
import { problemOf, Refusal } from './problems.js';
import { fileInputs, sendOutcome, whenAbandoned, type RawRoute } from './solving.js';

const { JobOperation, JobRequest, JobResult, JobView: JobSchema } = jobSchemas(JOB_OPERATION_NAMES, OPERATIONS);

interface JobRoute {
  Params: { id: string };
}

export function registerJobs(
  app: FastifyInstance,
  dispatcher: Dispatcher,
  queue: JobQueue,
  { settings, keepMs }: JobOptions,
): void {
  const tags = ['Jobs'];
  const hold = holdRequests(app);
  const params = Strict({ id: Type.String() });
  const response = responses(200, 'The job.', { 'application/json': JobSchema });

  /** Another key's job is as absent as one that never was. */
  async function find(owner: string, id: string): Promise<{ job: Job; status: JobStatus }> {
    const record = await queue.read(id);
    if (record?.job.owner === owner) return record;
    throw new Refusal(404, 'unknown-job', say('job-unknown'));
  }

  function show(reply: FastifyReply, { job, status }: { job: Job; status: JobStatus }): FastifyReply {
    return reply
      .type('application/json')
      .header('cache-control', 'no-store')
      .send(viewOf(job, status, keepMs));
  }

  async function idFor({ headers, owner }: FastifyRequest, fingerprint: string): Promise<string> {
    if (headers['idempotency-key'] === undefined) return randomUUID();
    const key = validate(IdempotencyKey, headers['idempotency-key'], '/Idempotency-Key');
    const claim = await queue.claim(
      createHash('sha256').update(`${owner}\n${key}`).digest('hex'),
      `${randomUUID()} ${fingerprint}`,
    );
    const [id, first] = claim.split(' ');
    if (first === fingerprint) return id;
    throw unprocessable('idempotency-conflict', '/Idempotency-Key', say('job-key-reused'));
  }

  const submitSchema = {
    operationId: 'submitJob',
    tags,
    summary: 'Start any solving request or experiment as a job',
    description: 'A job may take longer than a request, and goes on when the client leaves. Its Location shows it.',
    headers: Type.Object({ 'Idempotency-Key': Type.Optional(IdempotencyKey) }),
    ...fileInputs(JobRequest, { operation: Type.Optional(JobOperation) }),
    response: responses(202, 'The job is stored.', { 'application/json': JobSchema }),
  };
  app.post<RawRoute>('/jobs', { schema: submitSchema }, async (request, reply) => {
    const { body = new Uint8Array(), owner } = request;
    const { operation: stated, ...query } = request.query;
    const contentType = request.headers['content-type'];
    const named = stated === undefined ? undefined : validate(JobOperation, stated, '/operation');
    // Fails fast without a queue, before a large body is read in vain.
    await queue.waiting();
    const task: Task = { kind: 'admit', operation: named, settings, body: new Uint8Array(body), contentType, query };
    const outcome = await dispatcher.run(task, () => whenAbandoned(reply));
    if (!outcome.ok) return sendOutcome(reply, outcome);
    const { operation, timeLimitMs, fingerprint } = JSON.parse(outcome.body) as Admission;
    const id = await idFor(request, fingerprint);
    await queue.add(
      { version: JOB_VERSION, id, owner, operation, contentType, query, timeLimitMs, createdAt: Date.now() },
      body,
    );
    return show(reply.code(202).header('location', locationOf(request, `jobs/${id}`)), await find(owner, id));
  });

  const showSchema = {
    operationId: 'getJob',
    tags,
    summary: 'The state, the progress and the best answer so far',
    headers: Type.Object({ Prefer: Type.Optional(Prefer) }),
    params,
    response,
  };
  app.get<JobRoute>('/jobs/:id', { schema: showSchema }, async ({ owner, params: { id } }, reply) => {
    let record = await find(owner, id);
    await hold(reply, async (signal) => {
      if (isFinished(record.status)) return;
      await queue.whenFinished(id, signal);
      record = await find(owner, id);
    });
    return show(reply, record);
  });

  const cancelSchema = {
    operationId: 'cancelJob',
    tags,
    summary: 'Stop a job, or give up a finished one',
    description: 'The job and its best answer so far stay readable until their room is needed.',
    params,
    response,
  };
  app.delete<JobRoute>('/jobs/:id', { schema: cancelSchema }, async ({ owner, params: { id } }, reply) => {
    const record = await find(owner, id);
    const wasFinished = isFinished(record.status);
    await queue.cancel(id);
    return show(reply, wasFinished ? record : await find(owner, id));
  });

  const forms = { 'application/json': JobResult, 'text/csv': Type.String(), 'image/svg+xml': Type.String() };
  const resultSchema = {
    operationId: 'getJobResult',
    tags,
    summary: "The answer alone, in any form that the job's own route offers",
    params,
    response: responses(200, 'The answer, or the best one of a cancelled job.', forms),
  };
  app.get<JobRoute>('/jobs/:id/result', { schema: resultSchema }, async ({ owner, params: { id }, headers }, reply) => {
    const { job, status } = await find(owner, id);
    const { outcome, draft, state } = status;
    reply.header('cache-control', 'no-store');
    // A 503 would invite retries, but a failed job stays failed.
    if (outcome?.ok === false && outcome.failure.kind !== 'unavailable') return sendOutcome(reply, outcome);
    const json = outcome?.ok ? outcome.body : state === 'cancelled' ? draft : undefined;
    if (!json) throw new Refusal(409, 'no-result', say('job-no-result', { state, id }));
    const accept = negotiate(headers.accept, mediaTypesOf(OPERATIONS[job.operation]));
    if (accept === 'application/json') return reply.type(accept).send(json);
    const task: Task = { kind: 'convert', operation: job.operation, body: Buffer.from(json), accept };
    return sendOutcome(reply, await dispatcher.run(task, () => whenAbandoned(reply)));
  });
}

/** Answers are JSON already, and may be large, so they are spliced in and not parsed. */
function viewOf({ id, operation, createdAt, timeLimitMs }: Job, status: JobStatus, keepMs: number): string {
  const { state, startedAt, finishedAt, fraction, draft, outcome } = status;
  const view: JobView = {
    id,
    operation,
    state,
    createdAt: new Date(createdAt).toISOString(),
    expiresAt: finishedAt === undefined ? undefined : new Date(finishedAt + keepMs).toISOString(),
    progress: {
      elapsedMs:
        startedAt === undefined || state === 'queued' ? 0 : Math.max(0, (finishedAt ?? Date.now()) - startedAt),
      timeLimitMs,
      fraction: state === 'done' ? 1 : fraction,
    },
    problem: outcome && !outcome.ok ? problemOf(outcome.failure) : undefined,
  };
  const answer = outcome?.ok ? `,"result":${outcome.body}` : draft ? `,"best":${draft}` : '';
  return `${JSON.stringify(view).slice(0, -1)}${answer}}`;
}
