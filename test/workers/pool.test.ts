import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Pool } from '../../workers/pool.js';

const filename = fileURLToPath(new URL('../support/stubborn-worker.mjs', import.meta.url));

test('a solver that overruns its limit loses its thread, and the next order runs', async () => {
  const pool = new Pool({ threads: 1, graceMs: 50, filename });
  const run = (script) => pool.run({ task: 'justify', body: Buffer.from(script) }, {}, new AbortController().signal);
  expect(await Promise.all([run('hang'), run('draft, then hang'), run('answer')])).toMatchObject([
    { failure: { code: 'time-limit-overrun' } },
    { ok: true, body: 'draft' },
    { ok: true, body: '{}' },
  ]);
  await pool.close();
});
