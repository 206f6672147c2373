import type { FastifyInstance } from 'fastify';
import { Type } from 'typebox';
import { OneOf, Strict } from '../openapi/common.js';
import { JOB_REFUSAL_CAUSES } from '../openapi/jobs.js';
import { peekRefusal, type JobQueue } from '../workers/jobs/job.js';
import type { Dispatcher } from '../workers/threads/dispatcher.js';
import { responses } from './docs.js';

const Health = Strict({ status: OneOf(['ok']) }, { title: 'Health' });
const Readiness = Strict(
  {
    status: OneOf(['ready']),
    jobs: OneOf(['ready', 'unavailable']),
    cause: Type.Optional(OneOf(JOB_REFUSAL_CAUSES, { description: 'Why new jobs are refused.' })),
  },
  { title: 'Readiness' },
);

export function registerHealth(app: FastifyInstance, dispatcher: Dispatcher, queue: JobQueue): void {
  const options = (operationId: string, summary: string, answer: typeof Health | typeof Readiness): object => ({
    logLevel: 'warn',
    schema: {
      operationId,
      summary,
      tags: ['Operations'],
      security: [],
      response: responses(200, 'It is.', { 'application/json': answer }),
    },
  });
  app.get('/health', options('health', 'Whether the process is alive', Health), () => ({ status: 'ok' }));

  // A Redis outage is only reported. Failing for it would take the working routes out of service too.
  app.get('/ready', options('ready', 'Whether the service takes requests', Readiness), async () => {
    await dispatcher.started;
    const cause = await peekRefusal(queue);
    return { status: 'ready', jobs: cause ? 'unavailable' : 'ready', cause };
  });
}
