import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { say } from '../messages/message.js';
import { worded } from '../messages/worded.js';
import { lengthOf, SMALL_ANSWER_BYTES } from './payload.js';
import { problem, PROBLEM_TYPE, Refusal } from './problems.js';

/** Answers a request that never became one. Node's error holds the raw bytes, so it is not logged. */
export function refuseConnection({ code }: { code?: string }, socket: Socket): void {
  const body =
    code === 'ERR_HTTP_REQUEST_TIMEOUT'
      ? problem(408, 'request-timeout', worded(say('http-too-slow')))
      : problem(code === 'HPE_HEADER_OVERFLOW' ? 431 : 400, 'bad-request', worded(say('http-invalid')));
  const text = JSON.stringify(body);
  const headers = `content-type: ${PROBLEM_TYPE}\r\ncontent-length: ${Buffer.byteLength(text)}\r\nconnection: close`;
  if (socket.writable) socket.write(`HTTP/1.1 ${body.status} ${body.title}\r\n${headers}\r\n\r\n${text}`);
  socket.destroy();
}

/** Drops clients that do not read their answer, and on shutdown finishes the requests in flight and takes no more. */
export function superviseConnections(app: FastifyInstance, timeoutMs: number): void {
  let isClosing = false;
  app.addHook('preClose', (done) => {
    isClosing = true;
    done();
  });
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    done(isClosing ? new Refusal(503, 'shutting-down', say('service-shutting-down')) : undefined);
  });
  app.addHook('onSend', (_request, reply, payload, done) => {
    if (isClosing) reply.header('connection', 'close');
    if (lengthOf(payload) > SMALL_ANSWER_BYTES) reply.raw.socket?.setTimeout(timeoutMs);
    done();
  });
  // The route's pattern is logged and never its URL, whose query may name candidates.
  app.addHook('onResponse', ({ log, method, routeOptions }, { statusCode, elapsedTime }, done) => {
    log.info({ method, route: routeOptions.url, status: statusCode, ms: Math.round(elapsedTime) }, 'request');
    done();
  });
}
