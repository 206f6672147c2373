import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { inOutsideSolver, countSolverCallsIn } from '../../src/solver/solver-calls.js';
import { MemoryGuard } from '../../workers/threads/memory-guard.js';
import { Pool } from '../../workers/threads/pool.js';
import { QuickPool } from '../../workers/threads/quick-pool.js';
import { Watchdog } from '../../workers/threads/watchdog.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const task = { kind: 'run', operation: 'justify', body: Buffer.from('{}') };

/** Threads that load slowly, leave a file once they have, and then never answer. */
function slowToLoad() {
  const folder = mkdtempSync(join(tmpdir(), 'justify-threads-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const filename = join(folder, 'worker.mjs');
  writeFileSync(
    filename,
    `import { writeFileSync } from 'node:fs';
    import { parentPort, threadId } from 'node:worker_threads';
    await new Promise((resolve) => setTimeout(resolve, 300));
    writeFileSync(new URL('loaded-' + threadId, import.meta.url), '');
    export function runTask({ id }) { parentPort.postMessage({ id, remainingMs: 60000, draft: { ok: true } }); for (;;); }
    export function runBatch() { for (;;); }`,
  );
  return { options: { threads: 1, graceMs: 1, heapMb: 64, filename }, loaded: () => readdirSync(folder).length - 1 };
}

test('neither a caller that leaves nor a shutdown ends a thread that is loading', async () => {
  const { options, loaded } = slowToLoad();
  const [pool, caller] = [new Pool(options), new AbortController()];
  const outcome = pool.run(task, {}, caller.signal);
  caller.abort();
  expect((await outcome).failure.code).toBe('cancelled');
  await pool.close();
  expect(loaded()).toBe(1);
});

test('a shutdown waits for the thread that replaces an ended one', async () => {
  const { options, loaded } = slowToLoad();
  const [pool, caller] = [new Pool(options), new AbortController()];
  await pool.run(task, {}, caller.signal, () => caller.abort());
  await pool.close();
  expect(loaded()).toBe(2);
});

test('the watchdog of small requests waits for a thread to load', async () => {
  const { options, loaded } = slowToLoad();
  const pool = new QuickPool(options, {});
  expect(await pool.run(task)).toBeUndefined();
  expect(loaded()).toBeGreaterThan(0);
  await pool.close();
});

test('a task is refused when the whole process is short of memory', async () => {
  const pool = new Pool({ ...slowToLoad().options, memoryMb: 1 });
  expect((await pool.run(task, {}, new AbortController().signal)).failure.code).toBe('out-of-memory');
  await pool.close();
});

test('short of memory, idle threads go first, and then the largest task', () => {
  vi.useFakeTimers();
  const events = [];
  let used = 0;
  const guard = new MemoryGuard(() => used * 2 ** 20);
  const tasks = [1, 9, 5].map((bytes) => ({ bytes, end: () => ((used = 0), events.push(bytes)) }));
  guard.consumers.add({ running: () => tasks, releaseIdle: () => events.length === 0 && events.push('idle') > 0 });
  guard.watch(512);
  vi.advanceTimersByTime(1000);
  expect(events).toEqual([]);
  used = 500;
  vi.advanceTimersByTime(1000);
  expect(events).toEqual(['idle', 9]);
});

test('waiting for a core never ends our own code, but a stuck solver or endless computing does', () => {
  vi.useFakeTimers();
  const cpu = vi.spyOn(process, 'cpuUsage').mockReturnValue({ user: 0, system: 0 });
  const [stuck, endless] = [vi.fn(), vi.fn()];
  const watchdogs = [stuck, endless].map((end) => new Watchdog(10_000, end));
  for (const watchdog of watchdogs) watchdog.set(0, false);
  vi.advanceTimersByTime(3_600_000);
  expect(stuck).not.toHaveBeenCalled();
  countSolverCallsIn(watchdogs[0].solverCalls);
  inOutsideSolver(() => vi.advanceTimersByTime(21_000));
  expect([stuck.mock.calls.length, endless.mock.calls.length]).toEqual([1, 0]);
  cpu.mockReturnValue({ user: 301e6, system: 0 });
  vi.advanceTimersByTime(10_000);
  expect(endless).toHaveBeenCalledOnce();
});
