import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { COMMAND, start, stop } from '../../bench/processes.js';
import { boardElection } from '../../openapi/examples.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { endless, eventually, startService } from '../support/service.js';

describe.runIf(hasRedis('the tests that no job is lost'))('with Redis', () => {
  let redis, api, workers;
  const startApi = () => startService({ REDIS_URL: redis.url, JOB_THREADS: '0' });
  const startWorker = (JOB_LEASE_MS = '1000') => {
    workers.push(start([COMMAND, 'worker'], { REDIS_URL: redis.url, THREADS: '1', JOB_LEASE_MS }));
    return workers.at(-1);
  };
  const submit = async (request) => (await api.http.post('/jobs').send(request).expect(202)).headers.location;
  const until = (location, expected) =>
    eventually(async () => expect((await api.http.get(location)).body).toMatchObject(expected));
  const slow = { ...endless, timeLimitMs: 3000 };
  const SOLVING = { state: 'running', best: {} };
  const SOLVED = { state: 'done', result: { group: {} } };

  beforeEach(async () => {
    [redis, workers] = [await startRedis(), []];
    api = await startApi();
  });
  afterEach(async () => {
    await Promise.all([api.close(), ...workers.map(stop)]);
    await redis.remove();
  });

  test('a job outlives a worker that is killed mid-solve', async () => {
    const [worker, location] = [startWorker(), await submit(slow)];
    await until(location, SOLVING);
    await stop(worker);
    await until(location, { state: 'running' });
    startWorker();
    await until(location, SOLVED);
  });

  test('a worker that was paused past its lease leaves the job to the one that took it', async () => {
    const paused = startWorker();
    const location = await submit({ ...endless, timeLimitMs: 600_000 });
    await until(location, SOLVING);
    const client = new Redis(redis.url);
    const startedAt = () => client.hget(`{justify}:record:${location.split('/').at(-1)}`, 'startedAt');
    const first = await startedAt();
    paused.kill('SIGSTOP');
    startWorker('20000');
    await eventually(async () => expect(await startedAt()).not.toBe(first));
    const second = await startedAt();
    paused.kill('SIGCONT');
    // Each worker has one thread, so only the first can run this.
    await until(await submit(boardElection), SOLVED);
    await until(location, SOLVING);
    expect(await startedAt()).toBe(second);
    client.disconnect();
  });

  test('on SIGTERM a worker hands its job back, without waiting for the lease', async () => {
    const [worker, location] = [startWorker('3600000'), await submit(slow)];
    await until(location, SOLVING);
    worker.kill('SIGTERM');
    expect(await once(worker, 'exit')).toEqual([0, null]);
    await until(location, { state: 'queued' });
    startWorker('3600000');
    await until(location, SOLVED);
  });

  test('a job outlives the API', async () => {
    const location = await submit(boardElection);
    await api.close();
    api = await startApi();
    startWorker();
    await until(location, SOLVED);
  });

  test('running and waiting jobs outlive Redis, and meanwhile only jobs are refused', async () => {
    startWorker();
    const locations = [await submit(slow), await submit(boardElection)];
    await until(locations[0], SOLVING);
    await redis.kill();
    await api.http.post('/jobs').send(boardElection).expect(503).expect('retry-after', /\d/);
    await api.http.post('/justify').send(boardElection).expect(200);
    await api.http.get('/ready').expect(200, { status: 'ready', jobs: 'unavailable', cause: 'redis-unreachable' });
    await new Promise((resolve) => setTimeout(resolve, 3000));
    await redis.revive();
    for (const location of locations) await until(location, SOLVED);
    await until(await submit(boardElection), SOLVED);
  });

  test('the API starts while Redis is down', async () => {
    await Promise.all([api.close(), redis.kill()]);
    api = await startService({ REDIS_URL: redis.url });
    await api.http.post('/jobs').send(boardElection).expect(503);
    await redis.revive();
    await until(await eventually(() => submit(boardElection)), SOLVED);
  });

  test('a Redis that hangs holds up neither the probes nor a shutdown', async () => {
    const [worker, location] = [startWorker(), await submit(endless)];
    await until(location, SOLVING);
    redis.freeze();
    await api.http.get('/ready').expect(200, { status: 'ready', jobs: 'unavailable', cause: 'redis-unreachable' });
    worker.kill('SIGTERM');
    expect(await once(worker, 'exit')).toEqual([0, null]);
  });

  test('the log says why Redis refuses, and keeps the password out', async () => {
    await api.close();
    api = await startService({ REDIS_URL: redis.url.replace('//', '//clerk:mistyped@'), JOB_THREADS: '0' });
    await eventually(() => expect(api.logs.join()).toMatch(/"cause":"WRONGPASS".*REDIS_URL/));
    expect(api.logs.join()).not.toContain('mistyped');
  });

  test('a job of a later release fails for good, and invites no retry', async () => {
    const location = await submit(boardElection);
    const [client, key] = [new Redis(redis.url), `{justify}:record:${location.split('/').at(-1)}`];
    await client.hset(key, 'job', JSON.stringify({ ...JSON.parse(await client.hget(key, 'job')), version: 99 }));
    client.disconnect();
    startWorker();
    await until(location, { state: 'failed', problem: { code: 'unknown-version' } });
    await api.http.get(`${location}/result`).expect(409);
  });

  test('a failure that was stored with only its English still opens', async () => {
    const location = await submit(boardElection);
    const fault = { pointer: '/algorithm', message: 'There is no tree.' };
    const outcome = JSON.stringify({ ok: false, failure: { kind: 'meaning', code: 'no-tree', fault } });
    const client = new Redis(redis.url);
    await client.hset(`{justify}:record:${location.split('/').at(-1)}`, { state: '"failed"', outcome });
    client.disconnect();
    await until(location, { problem: { detail: '/algorithm: There is no tree.' } });
    expect((await api.http.get(`${location}/result`).expect(422)).body.errors).toEqual([{ ...fault, data: {} }]);
  });

  test('jobs that version 1 stored still open and run', async () => {
    const { commands, queued, done } = JSON.parse(readFileSync('test/fixtures/jobs-v1.json', 'utf8'));
    const client = new Redis(redis.url);
    for (const [name, ...args] of commands) await client.call(name, ...args);
    client.disconnect();
    await until(`/jobs/${done}`, { state: 'done', result: { committee: { members: ['a'] } } });
    startWorker();
    await until(`/jobs/${queued}`, { state: 'done', result: { committee: { members: ['b'] } } });
  });
});
