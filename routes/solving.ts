import type { FastifyInstance, FastifyReply, FastifySchema } from 'fastify';
import { Type } from 'typebox';
import { Strict } from '../openapi/common.js';
import { electionFields } from '../openapi/election.js';
import { RawFile, ReadingOptions, Upload } from '../openapi/import.js';
import type { Query } from '../openapi/query.js';
import type { Outcome } from '../workers/order.js';
import type { Lanes } from '../workers/lanes.js';
import { TASKS, type TaskName } from '../workers/tasks/index.js';
import type { Task } from '../workers/tasks/task.js';
import { responses } from './docs.js';
import { negotiate } from './negotiate.js';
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
  import: {
    path: '/import',
    tag: 'Elect',
    summary: 'Read a ballot file',
    description: 'Says what was detected and assumed. Every route that takes an election also takes such a file.',
  },
  check: {
    path: '/certificates/check',
    tag: 'Audit',
    summary: 'Check a certificate against the ballots',
    description: 'A false or damaged certificate is a 200 that says why it fails.',
  },
};

/** One route for each task. The worker validates the body against the schema that is documented here. */
export function registerSolving(app: FastifyInstance, lanes: Lanes): void {
  for (const name of Object.keys(ROUTES) as TaskName[]) {
    const { path, tag, ...words } = ROUTES[name];
    const task: Task = TASKS[name];
    const offered = ['application/json', ...Object.keys(task.writers ?? {})];
    const answers = Object.fromEntries(offered.map((type, i) => [type, i === 0 ? task.answer : Type.String()]));
    const schema = {
      operationId: name,
      tags: [tag],
      ...words,
      ...inputsOf(task),
      response: responses(200, 'The answer.', answers),
    };
    app.post<{ Body?: Buffer; Querystring: Query }>(path, { schema }, async ({ body, query, headers }, reply) => {
      const accept = negotiate(headers.accept, offered);
      const order = { task: name, body: body ?? new Uint8Array(), contentType: headers['content-type'], query, accept };
      return sendOutcome(reply, await lanes.run(order, () => whenAbandoned(reply)));
    });
  }
}

export function sendOutcome(reply: FastifyReply, outcome: Outcome): FastifyReply {
  if (!outcome.ok) return sendProblem(reply, problemOf(outcome.failure));
  if (outcome.warnings?.length) reply.header('x-warnings', outcome.warnings.join(', '));
  return reply.type(`${outcome.mediaType}; charset=utf-8`).send(outcome.body);
}

/** A file may stand for the election. Any field may then go in the query, though only k is listed. */
function inputsOf({ request }: Task): FastifySchema {
  if (!('ballots' in request.properties)) return { body: request };
  const content = {
    'application/json': { schema: request },
    'multipart/form-data': { schema: Upload },
    'application/octet-stream': { schema: RawFile },
  };
  return {
    body: { content },
    querystring: Strict({ k: Type.Optional(electionFields.k), ...ReadingOptions.properties }),
  };
}

function whenAbandoned({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  raw.once('close', () => raw.writableEnded || controller.abort());
  return controller.signal;
}
