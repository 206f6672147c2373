import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { Type } from 'typebox';
import { peekWaiting, type JobQueue } from '../workers/jobs/job.js';
import type { Dispatcher } from '../workers/threads/dispatcher.js';
import type { Bodies } from './bodies.js';
import { responses } from './docs.js';

/** Labels only ever hold route patterns and statuses: nothing that a caller wrote. */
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

  const response = responses(200, "Prometheus's text format.", { 'text/plain': Type.String() });
  const schema = { operationId: 'metrics', tags: ['Operations'], summary: 'Prometheus metrics', response };
  scope.get('/metrics', { schema }, async (_request, reply) =>
    reply.type(registry.contentType).send(await registry.metrics()),
  );
}
