import type { FastifyInstance, FastifyReply } from 'fastify';
import type { Allowance } from '../workers/order.js';
import type { Pool } from '../workers/pool.js';
import { TASKS, type TaskName } from '../workers/tasks/index.js';
import { responses } from './docs.js';
import { problemOf, sendProblem } from './problems.js';

interface TaskRoute {
  path: string;
  tag: string;
  summary: string;
  description: string;
}

const ROUTES: Record<TaskName, TaskRoute> = {
  justify: {
    path: '/justify',
    tag: 'Elect',
    summary: 'Find the smallest justifying group, and complete it to a committee',
    description:
      'In the example, three blocs each deserve one of four seats. Their favourites Amir, Bruno and Carl would ' +
      'leave one seat free. Dana alone reaches enough of all three blocs, so the board can have two women and two men.',
  },
};

/** One route for each task. The worker validates the body against the schema that is documented here. */
export function registerSolving(app: FastifyInstance, pool: Pool, allowance: Allowance): void {
  for (const task of Object.keys(ROUTES) as TaskName[]) {
    const { path, tag, summary, description } = ROUTES[task];
    const response = responses(200, 'The answer.', { 'application/json': TASKS[task].answer });
    const schema = { operationId: task, tags: [tag], summary, description, body: TASKS[task].request, response };
    app.post<{ Body?: Buffer }>(path, { schema }, async (request, reply) => {
      const outcome = await pool.run({ task, body: request.body ?? new Uint8Array() }, allowance, whenAbandoned(reply));
      if (!outcome.ok) return sendProblem(reply, problemOf(outcome.failure));
      return reply.type(`${outcome.mediaType}; charset=utf-8`).send(outcome.body);
    });
  }
}

function whenAbandoned({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  raw.once('close', () => raw.writableEnded || controller.abort());
  return controller.signal;
}
