import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Pool } from '../../workers/pool.js';

const filename = fileURLToPath(new URL('../support/stubborn-worker.mjs', import.meta.url));

test('a solver that overruns its limit loses its thread, and the next order runs', async () => {
  const pool = new Pool({ threads: 1, graceMs: 50, filename });
  const run = (size) => pool.run({ task: 'justify', body: new Uint8Array(size) }, {}, new AbortController().signal);
  expect(await Promise.all([run(0), run(1)])).toMatchObject([
    { failure: { code: 'time-limit-overrun' } },
    { ok: true },
  ]);
  await pool.close();
});
