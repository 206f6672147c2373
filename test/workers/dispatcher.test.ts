import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Dispatcher } from '../../workers/threads/dispatcher.js';

const filename = fileURLToPath(new URL('../support/stubborn-worker.mjs', import.meta.url));

test.each([
  ['hang', { failure: { code: 'time-limit-overrun' } }],
  ['draft, then hang', { ok: true, body: 'draft' }],
  ['slow, in no solver', { ok: true, body: 'slow, in no solver' }],
  ['crash', { failure: { code: 'worker-failed' } }],
  ['hoard', { failure: { code: 'out-of-memory' } }],
])('a task that says %j costs its neighbours nothing', async (script, expected) => {
  const dispatcher = new Dispatcher({ threads: 1, graceMs: 500, heapMb: 64, mostWaiting: 9, filename }, {});
  const run = (body) =>
    dispatcher.run({ kind: 'run', operation: 'justify', body: Buffer.from(body) }, () => new AbortController().signal);
  expect(await Promise.all(['before', script, 'after'].map(run))).toMatchObject([
    { body: 'before' },
    expected,
    { body: 'after' },
  ]);
  expect(await run('later')).toMatchObject({ body: 'later' });
  await dispatcher.close();
});
