import type { FastifyInstance, FastifyReply } from 'fastify';
import { LONGEST_WAIT_SECONDS } from '../openapi/jobs.js';

/** The seconds of RFC 7240's `wait`, capped. As it demands, only the first counts, and a malformed one is ignored. */
export function preferredWait(header: string | string[] = ''): number | undefined {
  const preferences = String(header).match(/(?:[^,"]|"(?:[^"\\]|\\.)*")+/g) ?? [];
  const first = preferences.map((text) => text.trim()).find((text) => /^wait\s*(=|;|$)/i.test(text));
  const seconds = /^wait\s*=\s*("?)(\d+)\1\s*(;|$)/i.exec(first ?? '')?.[2];
  return seconds === undefined ? undefined : Math.min(Number(seconds), LONGEST_WAIT_SECONDS);
}

type HoldRequest = (reply: FastifyReply, wait: (signal: AbortSignal) => Promise<void>) => Promise<void>;

/** Holds a request that prefers to wait, until its time is up, its caller leaves or the service stops. */
export function holdRequests(app: FastifyInstance): HoldRequest {
  const held = new Set<() => void>();
  let isClosing = false;
  app.addHook('preClose', (done) => {
    isClosing = true;
    for (const release of held) release();
    done();
  });
  return async (reply, wait) => {
    const seconds = preferredWait(reply.request.headers.prefer);
    if (seconds === undefined || isClosing || reply.raw.destroyed) return;
    const controller = new AbortController();
    const release = (): void => controller.abort();
    const timer = setTimeout(release, 1000 * seconds);
    held.add(release);
    reply.header('preference-applied', `wait=${seconds}`).raw.once('close', release);
    try {
      await wait(controller.signal);
    } finally {
      clearTimeout(timer);
      held.delete(release);
    }
  };
}
