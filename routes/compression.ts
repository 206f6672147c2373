import { gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { acceptsGzip } from './negotiate.js';

/** A shorter answer fits in a connection's first packets as it is. */
const SHORTEST = 8192;
/** Higher levels take several times as long, and save little more. */
const LEVEL = 3;

/** Compresses large answers, off the event loop. */
export function compressAnswers(app: FastifyInstance): void {
  app.addHook('onSend', ({ headers }, reply, payload, done) => {
    if (!(typeof payload === 'string' || Buffer.isBuffer(payload)) || payload.length < SHORTEST) return done();
    reply.header('vary', [reply.getHeader('vary') ?? [], 'Accept-Encoding'].flat().join(', '));
    if (!acceptsGzip(headers['accept-encoding'])) return done();
    gzip(payload, { level: LEVEL }, (error, packed) => {
      if (error) return done();
      reply.header('content-encoding', 'gzip');
      done(null, packed);
    });
  });
}
