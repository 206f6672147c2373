import type { FastifyInstance } from 'fastify';
import { say } from '../messages/message.js';
import { isGzip } from '../operations/input/gzip.js';
import { malformed } from '../src/input-error.js';
import { pastLimit, type Limits } from '../src/limits.js';
import { lengthOf, SMALL_ANSWER_BYTES } from './payload.js';
import { Refusal } from './problems.js';

const GZIP = /^(x-)?gzip$/i;
/** Some clients put their charset in this header. */
const UNENCODED = /^(|identity|none|utf-?8)$/i;

/** Reads every body as bytes, whatever type it claims, and bounds the bytes of all requests and answers in flight. */
export class Bodies {
  heldBytes = 0;
  private unsentBytes = 0;

  constructor(
    private readonly limits: Limits,
    private readonly mostHeldBytes: number,
  ) {}

  register(scope: FastifyInstance): void {
    scope.removeAllContentTypeParsers();
    scope.addHook('preParsing', (request, reply, payload, done) => {
      if (request.method !== 'POST') return done();
      const coding = request.headers['content-encoding'] ?? '';
      if (!GZIP.test(coding) && !UNENCODED.test(coding)) {
        reply.header('accept-encoding', 'gzip');
        return done(new Refusal(415, 'unsupported-encoding', say('http-unsupported-encoding')));
      }
      const refusal = this.refusalFor(Number(request.headers['content-length'] ?? 0), 0);
      if (refusal) return done(refusal);

      // Bytes count as they arrive, so that a slow client cannot reserve what it never sends.
      let chunks: Buffer[] = [];
      let size = 0;
      const release = (): void => {
        this.heldBytes -= size;
        chunks = [];
        size = 0;
        payload.off('data', onData).off('end', onEnd);
      };
      const onData = (chunk: Buffer): void => {
        const refusal = this.refusalFor(chunk.length, size);
        if (refusal) {
          release();
          return done(refusal);
        }
        chunks.push(chunk);
        size += chunk.length;
        this.heldBytes += chunk.length;
      };
      const onEnd = (): void => {
        const body = Buffer.concat(chunks);
        request.body = body;
        chunks = [];
        // A worker inflates it, so that this thread stays free.
        if (!GZIP.test(coding) || body.length === 0 || isGzip(body)) return done();
        done(malformed('invalid-gzip', '', say('http-body-not-gzip')));
      };
      payload.on('data', onData).on('end', onEnd);
      reply.raw.once('close', release);
    });
    scope.addContentTypeParser('*', (request, _payload, done) => done(null, request.body));
    // An answer stays in memory until its client has read it. One alone always goes out.
    scope.addHook('onSend', (_request, reply, payload, done) => {
      const size = lengthOf(payload);
      if (size <= SMALL_ANSWER_BYTES || reply.raw.destroyed) return done();
      if (this.unsentBytes > 0 && this.unsentBytes + size > Math.max(this.mostHeldBytes, 2 * this.limits.answerBytes)) {
        return done(new Refusal(503, 'overloaded', say('service-full-of-answers')));
      }
      this.unsentBytes += size;
      reply.raw.once('close', () => (this.unsentBytes -= size));
      done();
    });
  }

  private refusalFor(more: number, received: number): Error | undefined {
    if (received + more > this.limits.bytes) return pastLimit(this.limits, 'bytes');
    if (this.heldBytes + more <= this.mostHeldBytes) return undefined;
    return new Refusal(503, 'overloaded', say('service-full-of-ballots'));
  }
}
