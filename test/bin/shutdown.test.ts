import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import supertest from 'supertest';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND } from '../../bench/processes.js';
import { endless, eventually, metric } from '../support/service.js';

/** Starts the service, and interrupts it in the middle of a request. */
async function interrupted(timeLimitMs) {
  const child = spawn(process.execPath, [COMMAND, 'serve'], { env: { ...process.env, PORT: '0', THREADS: '1' } });
  onTestFinished(() => child.kill('SIGKILL'));
  const exit = once(child, 'exit');
  let log = '';
  child.stdout.on('data', (chunk) => (log += chunk));
  const http = supertest(await eventually(() => /http:\/\/127[\d.:]+/.exec(log)[0]));
  const status = http
    .post('/justify')
    .send({ ...endless, timeLimitMs })
    .then(
      ({ status }) => status,
      () => 'lost',
    );
  await eventually(async () => expect(await metric(http, 'threads_busy')).toBe(1));
  child.kill('SIGINT');
  while (!log.includes('Shutting down')) await once(child.stdout, 'data');
  return { child, status, exit };
}

test('a Ctrl-C that npm repeats still finishes the request in flight', async () => {
  const { child, status, exit } = await interrupted(2000);
  child.kill('SIGINT');
  expect([await status, await exit]).toEqual([200, [0, null]]);
});

test('a second Ctrl-C ends the service at once', async () => {
  const { child, status, exit } = await interrupted(60_000);
  await sleep(1200);
  child.kill('SIGINT');
  expect([await status, await exit]).toEqual(['lost', [1, null]]);
});
