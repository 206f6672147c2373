import type { FastifyInstance, FastifyReply, FastifySchema } from 'fastify';
import { Type, type TProperties, type TSchema } from 'typebox';
import { Strict } from '../openapi/common.js';
import { ConvertOptions, WrittenFormat } from '../openapi/convert.js';
import { electionFields } from '../openapi/election.js';
import { RawFile, ReadingOptions, Upload } from '../openapi/import.js';
import type { Query } from '../openapi/query.js';
import { validate } from '../openapi/validate.js';
import { WORKED_EXAMPLES } from '../openapi/worked-examples.js';
import { OPERATION_NAMES, OPERATIONS, type OperationEntry } from '../operations/index.js';
import { mediaTypesOf } from '../operations/operation.js';
import { asBuffer } from '../src/bytes.js';
import type { Dispatcher } from '../workers/threads/dispatcher.js';
import type { ThreadOutcome, Task } from '../workers/threads/task.js';
import { responses } from './docs.js';
import { negotiate } from './negotiate.js';
import { sendFailure } from './problems.js';

export interface RawRoute {
  Body?: Buffer;
  Querystring: Query;
}

/** One route for each operation. The worker validates the request against the schema that is documented here. */
export function registerSolving(app: FastifyInstance, dispatcher: Dispatcher): void {
  for (const operation of OPERATION_NAMES) {
    const entry: OperationEntry = OPERATIONS[operation];
    const { request, answer, route, mediaTypeByName } = entry;
    const { method = 'POST', path, tag, ...words } = route;
    const offered = mediaTypesOf(entry);
    const lastResorts = Object.keys(entry.otherWork ?? {});
    const answers = Object.fromEntries(
      [...offered, ...lastResorts].map((type, i) => [type, i === 0 ? answer : Type.String()]),
    );
    const examples = WORKED_EXAMPLES[operation];
    const documented = examples ? { ...request, 'x-examples': examples } : request;
    const inputs =
      method === 'GET'
        ? { querystring: request }
        : 'ballots' in request.properties
          ? fileInputs(documented, mediaTypeByName && ConvertOptions.properties)
          : { body: request };
    app.route<RawRoute>({
      method,
      url: path,
      schema: {
        operationId: operation,
        tags: [tag],
        ...words,
        ...inputs,
        response: responses(200, 'The answer.', answers),
      },
      async handler({ body = new Uint8Array(), query, headers }, reply) {
        const { to, ...others } = query;
        const named = to === undefined ? undefined : mediaTypeByName?.[validate(WrittenFormat, to, '/to')];
        const task: Task = {
          kind: 'run',
          operation,
          body,
          contentType: headers['content-type'],
          query: named ? others : query,
          accept: named ?? negotiate(headers.accept, offered, lastResorts),
        };
        return sendOutcome(reply, await dispatcher.deliver(task, () => whenAbandoned(reply)));
      },
    });
  }
}

export function sendOutcome(reply: FastifyReply, outcome: ThreadOutcome): FastifyReply {
  if (!outcome.ok) return sendFailure(reply, outcome.failure);
  if (outcome.warnings?.length) reply.header('x-warnings', outcome.warnings.join(', '));
  const { body, mediaType } = outcome;
  const payload = typeof body === 'string' ? body : asBuffer(body);
  return reply.type(`${mediaType}; charset=utf-8`).send(payload);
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
