import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import type { Static } from 'typebox';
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
  { table, others = [], ...fault }: Fault,
): Static<typeof Problem> {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    code,
    detail: placed(fault),
    errors: [fault, ...others],
    ...(table && { table }),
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
  constructor(readonly body: Static<typeof Problem>) {
    super(body.detail);
  }
}

/** Makes every error an RFC 9457 problem. */
export function handleErrors(app: FastifyInstance): void {
  app.setNotFoundHandler((request, reply) => {
    const message = `There is no such ${request.method} route. /docs lists them all.`;
    return sendProblem(reply, problem(404, 'not-found', { message }));
  });
  app.setErrorHandler((error: FastifyError, _request, reply) => {
    const { statusCode = 500, message } = error;
    if (error instanceof Refusal) return sendProblem(reply, error.body);
    if (error instanceof InputError) return sendFailure(reply, error);
    if (error instanceof JobsUnavailable) return sendProblem(reply, problem(503, 'jobs-unavailable', { message }));
    if (statusCode < 500) return sendProblem(reply, problem(statusCode, 'bad-request', { message }));
    return sendFailure(reply, internalFailure(error).failure);
  });
}
