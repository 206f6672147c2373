import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig, sizesOf } from '../../bin/config.js';
import { containerMemoryMb } from '../../bin/memory.js';

test.each([
  [{ 'memory.max': 2 ** 29 }, 0, 512],
  [{ 'memory.max': 'max' }, 0, undefined],
  [{ 'memory/memory.limit_in_bytes': 2 ** 30 }, 0, 1024],
  [{ 'memory/memory.limit_in_bytes': '9223372036854771712' }, 2 ** 64, undefined],
  [{ 'memory.max': 'max' }, 2 ** 31, 2048],
  [{}, 0, undefined],
])('the memory limit %j, where Node sees %d, is %s MB', (files, constrained, expected) => {
  const cgroup = mkdtempSync(join(tmpdir(), 'justify-cgroup-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cgroup, name)), { recursive: true });
    writeFileSync(join(cgroup, name), `${text}\n`);
  }
  expect(containerMemoryMb(cgroup, constrained, 2 ** 34)).toBe(expected);
  rmSync(cgroup, { recursive: true });
});

const sizes = (env, role) => sizesOf(readConfig({ MEMORY_MB: '512', ...env }, role));

test('threads, heaps and limits follow the memory', () => {
  expect(sizes()).toMatchObject({
    THREADS: 1,
    JOB_THREADS: 1,
    WORKER_HEAP_MB: 96,
    MAX_BYTES: 6 * 2 ** 20,
    MAX_ANSWER_BYTES: 6 * 2 ** 20,
  });
  expect(sizes({}, 'worker').WORKER_HEAP_MB).toBeGreaterThan(96);
  expect(sizes({}, 'command').MAX_BYTES).toBe(2 ** 28);
  expect(sizes({ MEMORY_MB: '65536', THREADS: '4' })).toMatchObject({ WORKER_HEAP_MB: 4096, searchMb: 1024 });
});

test('explicit settings win', () => {
  expect(sizes({ THREADS: '3', WORKER_HEAP_MB: '300' })).toMatchObject({ THREADS: 3, WORKER_HEAP_MB: 300 });
  expect(sizes({ MAX_BYTES: String(2 ** 24) })).toMatchObject({ MAX_BYTES: 2 ** 24, WORKER_HEAP_MB: 256 });
});
