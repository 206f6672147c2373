import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import type { Static } from 'typebox';
import type { Problem } from '../openapi/common.js';
import { InputError, placed, type Fault } from '../src/input-error.js';
import { pastLimit, type Limits } from '../src/limits.js';
import type { Failure, FailureKind } from '../workers/order.js';

export const PROBLEM_TYPE = 'application/problem+json';

const STATUSES: Record<FailureKind, number> = { shape: 400, meaning: 422, size: 413, unavailable: 503 };

export function problem(status: number, code: string, fault: Fault): Static<typeof Problem> {
  return {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
    status,
    code,
    detail: placed(fault),
    errors: [fault],
  };
}

export function problemOf({ kind, code, fault }: Failure): Static<typeof Problem> {
  return problem(STATUSES[kind], code, fault);
}

export function sendProblem(reply: FastifyReply, body: Static<typeof Problem>): FastifyReply {
  if (body.status === 503) reply.header('retry-after', 2);
  return reply.code(body.status).type(PROBLEM_TYPE).send(JSON.stringify(body));
}

/** Makes every error an RFC 9457 problem. */
export function handleErrors(app: FastifyInstance, limits: Limits): void {
  app.setNotFoundHandler((request, reply) => {
    const message = `There is no such ${request.method} route. /docs lists them all.`;
    return sendProblem(reply, problem(404, 'not-found', { message }));
  });
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const { statusCode = 500, message } = error;
    if (error instanceof InputError) return sendProblem(reply, problemOf(error));
    if (statusCode === 413) return sendProblem(reply, problemOf(pastLimit(limits, 'bytes')));
    if (statusCode < 500) return sendProblem(reply, problem(statusCode, 'bad-request', { message }));
    // The message could quote a ballot, so only the place in the code is logged.
    const frames = error.stack?.split('\n').filter((line) => line.startsWith('    at '));
    request.log.error({ error: error.name, code: error.code, frames }, 'request failed');
    const fault = { message: `Justify failed. Please report this with the request id ${request.id}.` };
    return sendProblem(reply, problem(500, 'internal-error', fault));
  });
}
