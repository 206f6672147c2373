import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readConfig } from '../../bin/config.js';

const variables = new Set();
readConfig(new Proxy({}, { get: (_, name) => void variables.add(name) }));
const passed = [...variables].filter((name) => name !== 'HOST' && name !== 'PORT');

/** The services, as Compose makes them in a shell with these variables. */
function servicesWith(shell) {
  const text = readFileSync('docker-compose.yml', 'utf8');
  const fill = (value) => value.replace(/\$\{(\w+):-(.*?)\}/g, (_, name, fallback) => shell[name] || fallback);
  return parse(text, (_, value) => (typeof value === 'string' ? fill(value) : value), { merge: true }).services;
}

test('docker-compose.yml passes each setting of bin/config.ts, and no other', () => {
  const shell = Object.fromEntries(passed.map((name) => [name, `the value of ${name}`]));
  const { api, worker } = servicesWith({ ...shell, WORKER_JOB_THREADS: '3' });
  expect(api.environment).toEqual(shell);
  expect(worker.environment).toEqual({ ...shell, JOB_THREADS: '3' });
});

test('with nothing set, the containers have the default settings', () => {
  const { api, worker } = servicesWith({});
  expect(readConfig(api.environment)).toEqual(readConfig({}));
  expect(readConfig(worker.environment)).toEqual(readConfig({ REDIS_URL: 'redis://redis:6379' }));
});

test('leaving all jobs to the workers leaves the workers their threads', () => {
  const { api, worker } = servicesWith({ REDIS_URL: 'redis://redis:6379', JOB_THREADS: '0', THREADS: '5' });
  expect([api, worker].map(({ environment }) => readConfig(environment).jobs.pool.threads)).toEqual([0, 5]);
});

test('HOST and PORT say where the service is published, which is loopback unless they are set', () => {
  expect(servicesWith({}).api.ports).toEqual(['127.0.0.1:3000:3000']);
  expect(servicesWith({ HOST: '0.0.0.0', PORT: '8080' }).api.ports).toEqual(['0.0.0.0:8080:3000']);
});

test.each(['api', 'worker'])('the %s has a memory limit, and outlasts its own shutdown', (name) => {
  expect(servicesWith({})[name].mem_limit).toBe('4g');
  expect(servicesWith({ MEMORY_LIMIT: '512m' })[name].mem_limit).toBe('512m');
  expect(parseInt(servicesWith({})[name].stop_grace_period) * 1000).toBeGreaterThan(readConfig({}).shutdownMs);
});
