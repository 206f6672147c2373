import type { FastifyInstance, FastifyReply, FastifySchema } from 'fastify';
import { Type, type TProperties, type TSchema } from 'typebox';
import { Strict } from '../openapi/common.js';
import { electionFields } from '../openapi/election.js';
import { RawFile, ReadingOptions, Upload } from '../openapi/import.js';
import type { Query } from '../openapi/query.js';
import type { Operation, Outcome } from '../workers/order.js';
import type { Lanes } from '../workers/lanes.js';
import { responses } from './docs.js';
import { negotiate } from './negotiate.js';
import { contractOf, ROUTES } from './operations.js';
import { sendFailure } from './problems.js';

export interface OrderRequest {
  Body?: Buffer;
  Querystring: Query;
}

/** One route for each operation. The worker validates the request against the schema that is documented here. */
export function registerSolving(app: FastifyInstance, lanes: Lanes): void {
  for (const task of Object.keys(ROUTES) as Operation[]) {
    const { method = 'POST', path, tag, ...words } = ROUTES[task];
    const { request, answer, offered } = contractOf(task);
    const answers = Object.fromEntries(offered.map((type, i) => [type, i === 0 ? answer : Type.String()]));
    const inputs =
      method === 'GET'
        ? { querystring: request }
        : 'ballots' in request.properties
          ? fileInputs(request)
          : { body: request };
    app.route<OrderRequest>({
      method,
      url: path,
      schema: { operationId: task, tags: [tag], ...words, ...inputs, response: responses(200, 'The answer.', answers) },
      async handler({ body = new Uint8Array(), query, headers }, reply) {
        const order = {
          task,
          body,
          contentType: headers['content-type'],
          query,
          accept: negotiate(headers.accept, offered),
        };
        return sendOutcome(reply, await lanes.run(order, () => whenAbandoned(reply)));
      },
    });
  }
}

export function sendOutcome(reply: FastifyReply, outcome: Outcome): FastifyReply {
  if (!outcome.ok) return sendFailure(reply, outcome.failure);
  if (outcome.warnings?.length) reply.header('x-warnings', outcome.warnings.join(', '));
  return reply.type(`${outcome.mediaType}; charset=utf-8`).send(outcome.body);
}

/** A file may stand for the election. Any field may then go in the query, though only k is listed. */
export function fileInputs(request: TSchema, parameters: TProperties = {}): FastifySchema {
  const content = {
    'application/json': { schema: request },
    'multipart/form-data': { schema: Upload },
    'application/octet-stream': { schema: RawFile },
  };
  return {
    body: { content },
    querystring: Strict({ ...parameters, k: Type.Optional(electionFields.k), ...ReadingOptions.properties }),
  };
}

export function whenAbandoned({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  if (raw.destroyed) controller.abort();
  raw.once('close', () => raw.writableEnded || controller.abort());
  return controller.signal;
}
