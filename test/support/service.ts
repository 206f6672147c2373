import { pino } from 'pino';
import supertest from 'supertest';
import { buildApp } from '../../routes/app.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { drawn } from './elections.js';

export async function startService({ pool = {} } = {}) {
  const logs = [];
  const app = await buildApp({
    logger: pino({}, { write: (line) => logs.push(line) }),
    allowance: { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 },
    pool: { threads: 1, graceMs: 10_000, heapMb: 1024, ...pool },
  });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  return { app, url, logs, http: supertest(url), close: () => app.close() };
}

/** No solver proves this within any time limit. */
export const endless = { ...drawn('ic', 1000, 300, 0.06, 100), timeLimitMs: 60_000 };
