import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import staticFiles from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** The page is public. It holds no data, and asks for a key when the API does. */
export async function registerPage(app: FastifyInstance): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve('#page'));
  await app.register(staticFiles, { root, wildcard: false, decorateReply: false });
}
