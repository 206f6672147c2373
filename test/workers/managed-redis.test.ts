import { once } from 'node:events';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { startLink } from '../support/link.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { eventually, startService } from '../support/service.js';

const small = { k: 1, ballots: [['Zenobia']] };
const padded = (bytes) => `{"k":1,${' '.repeat(bytes)}"ballots":[["Zenobia"]]}`;

describe.runIf(hasRedis('the tests on a managed Redis'))('a managed Redis', () => {
  let redis, admin, cleanups;
  const own = (thing, close = () => thing.close()) => cleanups.unshift(close) && thing;
  const serve = async (REDIS_URL, JOB_THREADS = '1') => own(await startService({ REDIS_URL, JOB_THREADS }));
  const submit = async ({ http }, request = small) => (await http.post('/jobs').send(request).expect(202)).body.id;
  const done = ({ http }, id) =>
    eventually(async () =>
      expect((await http.get(`/jobs/${id}`)).body).toMatchObject({ result: { committee: { members: ['Zenobia'] } } }),
    );
  const cause = ({ http }, expected) =>
    eventually(async () => expect((await http.get('/ready')).body.cause).toBe(expected));
  const asUser = async (...rules) => {
    await admin.acl('SETUSER', 'app', 'on', '>hush-hush', '~*', '+@all', ...rules);
    return redis.url.replace('//', '//app:hush-hush@');
  };
  const lines = ({ logs }, code) => logs.filter((line) => line.includes(`"cause":"${code}"`));

  beforeEach(async () => {
    [redis, cleanups] = [await startRedis(), []];
    admin = new Redis(redis.url);
  });
  afterEach(async () => {
    for (const cleanup of cleanups) await cleanup();
    admin.disconnect();
    await redis.remove();
  });

  test('when full, it refuses new jobs and lets accepted ones be retried, cancelled and finished', async () => {
    const api = await serve(redis.url, '0');
    const retry = () => api.http.post('/jobs').set('Idempotency-Key', 'once').send(small).expect(202);
    const ids = [(await retry()).body.id, await submit(api)];
    const dropped = await submit(api);
    await admin.config('SET', 'maxmemory', '1');
    expect((await api.http.post('/jobs').send(small).expect(503)).body.detail).toMatch(/no room/);
    await cause(api, 'redis-full');
    expect((await retry()).body.id).toBe(ids[0]);
    expect((await api.http.delete(`/jobs/${dropped}`)).body.state).toBe('cancelled');
    await serve(redis.url);
    for (const id of ids) await done(api, id);
    await api.http.post('/jobs').send(small).expect(503);
    await api.http.get(`/jobs/${dropped}`).expect(404);
    await done(api, ids[0]);
    expect(await admin.keys('*:body:*')).toEqual([]);
  });

  test('a user needs neither INFO nor channels', async () => {
    const api = await serve(await asUser('-@dangerous', 'resetchannels'));
    const { body } = await api.http.get(`/jobs/${await submit(api)}`).set('Prefer', 'wait=50');
    expect(body.state).toBe('done');
    expect(lines(api, 'NOPERM')).toEqual([]);
  });

  test("the worker's errors are logged once, with no secret, and it recovers", async () => {
    const api = await serve(redis.url, '0');
    const id = await submit(api);
    const worker = await serve(await asUser('-@scripting'));
    await eventually(async () => expect(await admin.info('errorstats')).toMatch(/NOPERM:count=([4-9]|\d\d)\r/));
    expect(lines(worker, 'NOPERM')).toEqual([expect.stringContaining('The worker')]);
    await cause(worker, 'redis-denied');
    await asUser();
    await done(api, id);
    expect(worker.logs.join()).not.toMatch(/hush-hush|Zenobia/);
  });

  test('a failover is reported, and then followed', async () => {
    const [next, link] = [await startRedis(), await startLink(redis.url)];
    own(next, next.remove);
    const api = await serve(own(link).url);
    await done(api, await submit(api));
    await admin.replicaof('127.0.0.1', new URL(next.url).port);
    await cause(api, 'redis-read-only');
    expect((await api.http.post('/jobs').send(small).expect(503)).body.detail).toMatch(/failover/);
    link.port = new URL(next.url).port;
    await cause(api, undefined);
    await done(api, await submit(api));
    expect(lines(api, 'READONLY').length).toBeOneOf([1, 2]);
  });

  test('a failover that leaves the old connections silent is followed too', async () => {
    const [next, link] = [await startRedis(), await startLink(redis.url)];
    own(next, next.remove);
    const api = await serve(own(link).url);
    await done(api, await submit(api));
    link.port = new URL(next.url).port;
    link.silence();
    await done(api, await eventually(() => submit(api)));
  });

  test('a database that is refused is not swapped for another', async () => {
    const api = await serve(`${redis.url}/99`);
    await cause(api, 'redis-denied');
    await api.http.post('/jobs').send(small).expect(503);
    await eventually(async () => expect(await admin.info('errorstats')).toMatch(/ERR:count=([4-9]\d|\d{3})/));
    expect(lines(api, 'database refused')).toHaveLength(2);
    expect(api.logs.join()).not.toContain('Redis is up');
    expect(await admin.info('commandstats')).not.toMatch(/cmdstat_(eval|bzpopmin|del|subscribe)/);
  });

  test('a database is used once its user may select it', async () => {
    const api = await serve(`${await asUser('-select')}/3`);
    await cause(api, 'redis-denied');
    await asUser();
    await done(api, await eventually(() => submit(api)));
    expect(await admin.dbsize()).toBe(0);
  });

  test.each(['-info', '-config'])('a policy that evicts is announced to a user with %s', async (rule) => {
    const url = await asUser(rule);
    const safe = await serve(url, '0');
    await submit(safe);
    await admin.config('SET', 'maxmemory-policy', 'volatile-lru');
    const api = await serve(url, '0');
    await eventually(() => expect(api.logs.join()).toMatch(/"policy":"volatile-lru".*noeviction/));
    expect(safe.logs.join()).not.toContain('"policy"');
  });

  test('a result that takes longer than any one command may is stored whole', async () => {
    const link = own(await startLink(redis.url));
    link.delay = (chunk) => chunk.length / 100;
    const api = await serve(redis.url, '0');
    const candidates = Array.from({ length: 800 }, (_, i) => `${i}${'é'.repeat(450)}`);
    const request = { k: 1, candidates, ballots: [[candidates[0]]] };
    const id = await submit(api, request);
    await serve(link.url);
    await eventually(async () => expect(await admin.hget(`{justify}:record:${id}`, 'state')).toBe('"done"'));
    const { body, text } = await api.http.get(`/jobs/${id}/result`).expect(200);
    expect(Buffer.byteLength(text)).toBeGreaterThan(700_000);
    expect(body).toEqual((await api.http.post('/justify').send(request)).body);
    await eventually(async () => expect(await admin.keys('*:upload:*')).toEqual([]));
  });

  test('rediss:// sends the name of the server', async () => {
    const names = [];
    const SNICallback = (name, refuse) => refuse(new Error(`No certificate for ${names[names.push(name) - 1]}`));
    const server = own(createServer({ SNICallback }).listen(0, 'localhost'));
    await once(server, 'listening');
    await serve(`rediss://localhost:${server.address().port}`, '0');
    await eventually(() => expect(names).toContain('localhost'));
  });

  test('a body that takes longer than any one command may is accepted whole', async () => {
    const link = own(await startLink(redis.url));
    link.delay = (chunk) => chunk.length / 200;
    const api = await serve(link.url, '0');
    const id = await submit(api, padded(1_300_000));
    expect((await admin.get(`{justify}:body:${id}`)) === padded(1_300_000)).toBe(true);
    for (const key of ['body', 'record']) expect(await admin.pttl(`{justify}:${key}:${id}`)).toBe(-1);
    await serve(redis.url);
    await done(api, id);
  });

  test.each([
    ['append', ':upload:'],
    ['rename', ':body:'],
  ])('ballots expire when a late %s has had their job refused', async (command, key) => {
    const link = own(await startLink(redis.url));
    const api = await serve(link.url, '0');
    link.delay = (chunk) => (chunk.includes(`redis.call('${command}'`) ? 6000 : 0);
    await api.http.post('/jobs').send(small).expect(503);
    await eventually(async () => expect(await admin.keys(`*${key}*`)).toHaveLength(1));
    for (const name of await admin.keys('*'))
      if (!name.includes(':jobs:')) expect(await admin.pttl(name)).toBeGreaterThan(0);
  });

  test('a wait ends for a worker that announces nothing, as those of earlier releases', async () => {
    const api = await serve(redis.url, '0');
    const id = await submit(api);
    const waiting = api.http
      .get(`/jobs/${id}`)
      .set('Prefer', 'wait=50')
      .then((reply) => reply);
    await admin.config('RESETSTAT');
    await eventually(async () => expect(await admin.info('commandstats')).toMatch(/cmdstat_hget:/));
    await admin.hset(`{justify}:record:${id}`, 'state', '"cancelled"');
    expect((await waiting).body.state).toBe('cancelled');
  });
});
