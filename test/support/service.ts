import { pino } from 'pino';
import supertest from 'supertest';
import { vi } from 'vitest';
import { readConfig } from '../../bin/config.js';
import { buildApp } from '../../routes/app.js';
import { drawn } from './elections.js';

export async function startService(env = {}) {
  const logs = [];
  const app = await buildApp(
    readConfig({ THREADS: '1', ...env }),
    pino({ level: 'trace' }, { write: (line) => logs.push(line) }),
  );
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  return { app, url, logs, http: supertest(url), close: () => app.close() };
}

export async function withService(env, work) {
  const service = await startService(env);
  try {
    await work(service);
  } finally {
    await service.close();
  }
}

/** No solver proves this within any time limit. */
export const endless = { ...drawn('ic', 1000, 300, 0.06, 100), timeLimitMs: 60_000 };

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

export async function metric(http, name) {
  return Number(new RegExp(`^justify_${name} (.*)$`, 'm').exec((await http.get('/metrics')).text)[1]);
}
