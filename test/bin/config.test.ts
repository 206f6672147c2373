import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import supertest from 'supertest';
import { expect, test } from 'vitest';
import { COMMAND, freePort, untilHealthy } from '../../bench/processes.js';
import { readConfig } from '../../bin/config.js';
import { usableCpus } from '../../bin/cpus.js';
import { endless, eventually, metric } from '../support/service.js';

const variables = new Set();
readConfig(new Proxy({}, { get: (_, name) => void variables.add(name) }));

test('the docs have a row for each variable, and for no other', () => {
  const documented = readFileSync('docs/deployment.md', 'utf8').match(/(?<=^\| `)[A-Z_]+(?=` )/gm);
  expect(documented.sort()).toEqual([...variables].sort());
});

test.each([...variables])('a bad %s is named, and not quoted', (name) => {
  expect(() => readConfig({ [name]: 'se cret' })).toThrow(new RegExp(`^${name} must (?!.*se cret)`));
});

test('a bad value stops the start', () => {
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, 'serve'], {
    env: { ...process.env, PORT: '70000' },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, 'justify: PORT must be a whole number from 0 to 65535.\n']);
});

test.each([
  [{ 'cpu.max': '250000 100000' }, 2],
  [{ 'cpu.max': '50000 100000' }, 1],
  [{ 'cpu.max': 'max 100000' }, 8],
  [{ 'cpu/cpu.cfs_quota_us': '300000', 'cpu/cpu.cfs_period_us': '100000' }, 3],
  [{ 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }, 8],
  [{}, 8],
])('the CPU limit %j gives %i threads', (files, threads) => {
  const cgroup = mkdtempSync(join(tmpdir(), 'justify-cgroup-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cgroup, name)), { recursive: true });
    writeFileSync(join(cgroup, name), `${text}\n`);
  }
  expect(usableCpus(cgroup, 8)).toBe(threads);
  rmSync(cgroup, { recursive: true });
});

test('an open service warns, and SIGTERM lets a request in flight finish', async () => {
  const port = await freePort();
  const server = spawn(process.execPath, [COMMAND, 'serve'], {
    env: { ...process.env, HOST: '0.0.0.0', PORT: port, THREADS: '1' },
  });
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  const exited = once(server, 'exit');
  try {
    const url = `http://127.0.0.1:${port}`;
    await untilHealthy(url);
    const answer = fetch(`${url}/justify`, { method: 'POST', body: JSON.stringify({ ...endless, timeLimitMs: 2000 }) });
    await eventually(async () => expect(await metric(supertest(url), 'threads_busy')).toBe(1));
    server.kill('SIGTERM');
    expect((await (await answer).json()).committee.members).toHaveLength(endless.k);
    expect(await exited).toEqual([0, null]);
    expect(log).toContain('Set API_KEYS');
  } finally {
    server.kill('SIGKILL');
  }
});

test("NODE_OPTIONS does not change a thread's heap", () => {
  const filename = join(mkdtempSync(join(tmpdir(), 'justify-heap-')), 'worker.cjs');
  writeFileSync(filename, `exports.heapMb = () => require('node:v8').getHeapStatistics().heap_size_limit / 2 ** 20;`);
  const script = `import('./dist/workers/threads/start.js').then(async ({ Threads }) => {
    const threads = new Threads({ threads: 1, heapMb: 128, filename: ${JSON.stringify(filename)} }, 'heapMb');
    process.stdout.write(String(await threads.run(0, new AbortController().signal)));
    await threads.close();
  })`;
  const heapUnder = (NODE_OPTIONS) =>
    Number(spawnSync(process.execPath, ['-e', script], { env: { ...process.env, NODE_OPTIONS } }).stdout);
  const usual = heapUnder('');
  expect(usual).toBeGreaterThanOrEqual(128);
  expect(heapUnder('--max-old-space-size=2000')).toBe(usual);
  rmSync(dirname(filename), { recursive: true });
});

test("the manual's nginx block lets the largest body and the longest solve through", () => {
  const manual = readFileSync('docs/deployment.md', 'utf8');
  const { limits, maxTimeMs } = readConfig({}, 'command').settings;
  expect(/client_max_body_size (\d+)m;/.exec(manual)[1] * 2 ** 20).toBeGreaterThanOrEqual(limits.bytes);
  expect(/proxy_read_timeout (\d+)s;/.exec(manual)[1] * 1000).toBeGreaterThan(2 * maxTimeMs);
});

test('the limits on bytes follow a small heap, and may not pass it', () => {
  expect(readConfig({ WORKER_HEAP_MB: '256' }).settings.limits).toMatchObject({
    bytes: 2 ** 24,
    inflatedBytes: 2 ** 24,
  });
  expect(() => readConfig({ WORKER_HEAP_MB: '256', MAX_BYTES: '32000000' })).toThrow(/^MAX_BYTES .*WORKER_HEAP_MB/);
});
