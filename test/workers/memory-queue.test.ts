import { afterEach, expect, test, vi } from 'vitest';
import { MemoryQueue } from '../../workers/jobs/memory-queue.js';

afterEach(() => vi.useRealTimers());

/** Three results fill it. */
async function fullQueue() {
  vi.useFakeTimers();
  const runner = { options: { threads: 1 }, run: async () => ({ ok: true, body: 'x'.repeat(40_000) }) };
  const queue = new MemoryQueue(runner, { mostWaiting: 9, mostBytes: 100_000, keepMs: 86_400_000, claimMs: 1 });
  const add = async (id, bytes = 10) => {
    await queue.add({ id }, new Uint8Array(bytes));
    await queue.whenFinished(id, new AbortController().signal);
  };
  const kept = async () =>
    (await Promise.all([...'abcd'].map((id) => queue.read(id)))).map((entry) => entry?.job.id).join('');
  for (const id of 'abc') await add(id);
  return { queue, add, kept };
}

test('fresh results are kept, and named as the cause', async () => {
  const { queue, add, kept } = await fullQueue();
  await expect(add('d')).rejects.toMatchObject({ cause: 'results-fill-store' });
  await expect(queue.checkRoom()).rejects.toMatchObject({ cause: 'results-fill-store' });
  expect(await kept()).toBe('abc');
});

test('a deleted job stays until its room is needed, and is enough', async () => {
  const { queue, add, kept } = await fullQueue();
  await queue.cancel('b');
  await queue.checkRoom();
  await expect(add('d', 50_000)).rejects.toMatchObject({ cause: 'results-fill-store' });
  expect(await kept()).toBe('abc');
  await add('d');
  expect(await kept()).toBe('acd');
});

test('after an hour, the oldest results give way', async () => {
  const { add, kept } = await fullQueue();
  vi.advanceTimersByTime(3_600_000);
  await add('d');
  expect(await kept()).toBe('cd');
});

test('unfinished jobs are named as the cause', async () => {
  const queue = new MemoryQueue({ options: { threads: 0 } }, { mostWaiting: 9, mostBytes: 100_000 });
  await queue.add({ id: 'a' }, new Uint8Array(60_000));
  await expect(queue.add({ id: 'b' }, new Uint8Array(60_000))).rejects.toMatchObject({ cause: 'ballots-fill-store' });
});
