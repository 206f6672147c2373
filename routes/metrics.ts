import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Type } from 'typebox';
import { JOB_REFUSAL_CAUSES } from '../openapi/jobs.js';
import { JobsUnavailable, peekRefusal, peekWaiting, type JobQueue } from '../workers/jobs/job.js';
import type { Dispatcher } from '../workers/threads/dispatcher.js';
import type { Bodies } from './bodies.js';
import { responses } from './docs.js';

/** Labels only ever hold route patterns, statuses and causes: nothing that a caller wrote. */
export function measureRequests(app: FastifyInstance): Registry {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const durations = new Histogram({
    name: 'justify_request_seconds',
    help: 'How long requests took.',
    labelNames: ['route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers: [registry],
  });
  app.addHook('onResponse', ({ routeOptions }, { statusCode, elapsedTime }, done) => {
    durations.observe({ route: routeOptions.url ?? 'unknown', status: statusCode }, elapsedTime / 1000);
    done();
  });
  const refusals = new Counter({
    name: 'justify_jobs_refused_total',
    help: 'New jobs that the job store refused.',
    labelNames: ['cause'],
    registers: [registry],
  });
  for (const cause of JOB_REFUSAL_CAUSES) refusals.inc({ cause }, 0);
  app.addHook('onError', ({ method }, _reply, error, done) => {
    if (method === 'POST' && error instanceof JobsUnavailable) refusals.inc({ cause: error.cause });
    done();
  });
  return registry;
}

export function registerMetrics(
  scope: FastifyInstance,
  registry: Registry,
  dispatcher: Dispatcher,
  bodies: Bodies,
  queue: JobQueue,
): void {
  const gauge = (name: string, help: string, read: () => number | Promise<number>): Gauge =>
    new Gauge({
      name: `justify_${name}`,
      help,
      registers: [registry],
      async collect() {
        this.set(await read());
      },
    });
  gauge('threads_busy', 'Threads that run a long request.', () => dispatcher.busy);
  gauge('requests_waiting', 'Requests that wait for a thread.', () => dispatcher.waiting);
  gauge('held_bytes', 'The bytes of the requests in flight.', () => bodies.heldBytes);
  gauge(
    'jobs_waiting',
    'Jobs that wait for a worker, or -1 when the queue is out of reach.',
    async () => (await peekWaiting(queue)) ?? -1,
  );
  new Gauge({
    name: 'justify_jobs_unavailable',
    help: '1 for the cause for which any new job would be refused now.',
    labelNames: ['cause'],
    registers: [registry],
    async collect() {
      const current = await peekRefusal(queue);
      for (const cause of JOB_REFUSAL_CAUSES) this.set({ cause }, Number(cause === current));
    },
  });

  const response = responses(200, "Prometheus's text format.", { 'text/plain': Type.String() });
  const schema = { operationId: 'metrics', tags: ['Operations'], summary: 'Prometheus metrics', response };
  scope.get('/metrics', { schema }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
