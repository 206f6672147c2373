import type { FastifyRequest } from 'fastify';

/**
 * The Location of a path, in the answer of a route at the top level. Clients append it to the service's address, so it
 * starts with a slash unless a proxy says that it strips a prefix. It is then relative, and never repeats the header.
 */
export function locationOf({ headers }: FastifyRequest, path: string): string {
  return /[^/]/.test(String(headers['x-forwarded-prefix'] ?? '')) ? path : `/${path}`;
}
