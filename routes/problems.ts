import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Static } from 'typebox';
import { say, type Message } from '../messages/message.js';
import { worded } from '../messages/worded.js';
import type { Problem } from '../openapi/common.js';
import type { ErrorCode } from '../src/error-codes.js';
import { InputError, placed, type Fault } from '../src/input-error.js';
import { JobsUnavailable } from '../workers/jobs/job.js';
import { internalFailure, type Failure, type FailureKind } from '../operations/outcome.js';

export const PROBLEM_TYPE = 'application/problem+json';

const STATUSES: Record<FailureKind, number> = { shape: 400, meaning: 422, size: 413, unavailable: 503, internal: 500 };

export function problem(
  status: number,
  code: ErrorCode,
  { table, readings, others = [], ...fault }: Fault,
): Static<typeof Problem> {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    code,
    detail: placed(fault),
    // A failure that an earlier release stored has no data.
    errors: [fault, ...others].map((each) => ({ ...each, data: each.data ?? {} })),
    ...(table && { table }),
    ...(readings && { readings }),
  };
}

export function problemOf({ kind, code, fault }: Failure): Static<typeof Problem> {
  return problem(STATUSES[kind], code, fault);
}

export function sendProblem(reply: FastifyReply, body: Static<typeof Problem>): FastifyReply {
  if (body.status === 503) reply.header('retry-after', 2);
  return reply.code(body.status).type(PROBLEM_TYPE).send(JSON.stringify(body));
}

export function sendFailure(reply: FastifyReply, failure: Failure): FastifyReply {
  const { code, frames } = failure;
  if (frames ?? ['out-of-memory', 'worker-failed', 'time-limit-overrun'].includes(code))
    reply.log.error({ code, frames }, 'request failed');
  return sendProblem(reply, problemOf(failure));
}

/** Thrown to end a request with this problem. */
export class Refusal extends Error {
  readonly body: Static<typeof Problem>;

  constructor(status: number, code: ErrorCode, said: Message) {
    super(said.code);
    this.body = problem(status, code, worded(said));
  }
}

/** What is wrong with a request that Fastify itself refuses. Its own messages name no cure. */
export function frameworkFault({ code, message }: FastifyError, { headers }: FastifyRequest): Fault {
  switch (code) {
    case 'FST_ERR_CTP_INVALID_MEDIA_TYPE':
      return {
        pointer: '/Content-Type',
        ...worded(say('http-bad-content-type', { type: headers['content-type'] ?? '' })),
      };
    case 'FST_ERR_BAD_URL':
      return worded(say('http-bad-url'));
    case 'FST_ERR_MAX_PARAM_LENGTH':
      return worded(say('http-long-id'));
    default:
      return worded(say('as-written', { text: message }));
  }
}

/** Makes every error an RFC 9457 problem. */
export function handleErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(({ method }, reply) =>
    sendProblem(reply, problem(404, 'not-found', worded(say('http-no-route', { method })))),
  );
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const { statusCode = 500 } = error;
    if (error instanceof Refusal) return sendProblem(reply, error.body);
    if (error instanceof InputError) return sendFailure(reply, error);
    if (error instanceof JobsUnavailable)
      return sendProblem(reply, problem(503, 'jobs-unavailable', worded(say(`jobs-${error.cause}`))));
    if (statusCode < 500) return sendProblem(reply, problem(statusCode, 'bad-request', frameworkFault(error, request)));
    return sendFailure(reply, internalFailure(error).failure);
  });
}
