import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { COMMAND } from '../../bench/processes.js';

/** Runs the built command in a folder that lasts as long as the test file. */
export function commandInFolder() {
  const cwd = mkdtempSync(join(tmpdir(), 'justify-command-'));
  afterAll(() => rmSync(cwd, { recursive: true }));
  const command = (line, input) => {
    const args = Array.isArray(line) ? line : line.split(' ');
    return spawnSync(process.execPath, [resolve(COMMAND), ...args], { cwd, input, encoding: 'utf8' });
  };
  return { cwd, command };
}
