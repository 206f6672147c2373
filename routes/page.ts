import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import staticFiles from '@fastify/static';
import type { FastifyInstance } from 'fastify';

/** The page is public. It holds no data, and asks for a key when the API does. */
export async function registerPage(app: FastifyInstance): Promise<void> {
  const require = createRequire(import.meta.url);
  const root = dirname(require.resolve('#page'));
  await app.register(staticFiles, { root, wildcard: false, decorateReply: false });
  const checker = await readFile(require.resolve('#checker'));
  // The file carries a stricter policy of its own, and the service's would block its inline script.
  app.get('/checker.html', { schema: { hide: true } }, (_, reply) =>
    reply.type('text/html; charset=utf-8').header('content-security-policy', "frame-ancestors 'self'").send(checker),
  );
}
