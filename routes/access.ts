import { createHash, timingSafeEqual } from 'node:crypto';
import cors from '@fastify/cors';
import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import helmet from 'helmet';
import { say } from '../messages/message.js';
import { Refusal } from './problems.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** Stands for the request's API key, and is empty without a valid one. */
    owner: string;
  }
}

export interface AccessOptions {
  apiKeys: readonly string[];
  /** Requests a minute for each key, or without keys for each address. 0 means no limit. */
  rateLimit: number;
  corsOrigins: readonly string[];
}

/** For every route. */
export async function registerBrowserPolicy(app: FastifyInstance, { corsOrigins }: AccessOptions): Promise<void> {
  // The service speaks plain HTTP, so it must not ask browsers to upgrade. That is for the proxy in front.
  const directives = {
    'upgrade-insecure-requests': null,
    'font-src': ["'self'"],
    'style-src': ["'self'", "'unsafe-inline'"],
  };
  // Fastify's plugin for helmet would build the policy anew for each request.
  const secure = helmet({ contentSecurityPolicy: { directives }, strictTransportSecurity: false });
  app.addHook('onRequest', (request, reply, done) => secure(request.raw, reply.raw, () => done()));
  if (corsOrigins.length === 0) return;
  await app.register(cors, {
    origin: corsOrigins.includes('*') ? '*' : [...corsOrigins],
    methods: ['GET', 'POST', 'DELETE'],
    exposedHeaders: ['location', 'preference-applied', 'retry-after', 'x-request-id', 'x-warnings'],
  });
}

/** For the routes that compute, store or report. It runs before the body is read. */
export async function requireAccess(scope: FastifyInstance, { apiKeys, rateLimit: max }: AccessOptions): Promise<void> {
  const digests = apiKeys.map(digestOf);
  scope.decorateRequest('owner', '');
  if (digests.length > 0) {
    scope.addHook('onRequest', (request, _reply, done) => {
      // Digests have one length, and all are compared, so the time taken tells nothing.
      const offered = digestOf(keyIn(request));
      const matches = digests.filter((digest) => timingSafeEqual(digest, offered));
      request.owner = matches.length > 0 ? offered.toString('hex') : '';
      done();
    });
  }
  // Before the refusal below, so that guessing keys is limited too.
  if (max > 0) {
    await scope.register(rateLimit, {
      global: false,
      max,
      timeWindow: 60_000,
      // One IPv6 caller has a whole /64 of addresses to choose from.
      keyGenerator: ({ owner, ip }) => owner || normalizeIP(ip, 64),
      errorResponseBuilder: () => new Refusal(429, 'rate-limited', say('http-rate-limited', { most: max })),
    });
    scope.addHook('onRequest', scope.rateLimit());
  }
  if (digests.length === 0) return;
  scope.addHook('onRequest', ({ owner }, reply, done) => {
    if (owner) return done();
    reply.header('www-authenticate', 'Bearer');
    done(new Refusal(401, 'unauthorized', say('http-unauthorized')));
  });
}

function keyIn({ headers }: FastifyRequest): string {
  return /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? String(headers['x-api-key'] ?? '');
}

function digestOf(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}
