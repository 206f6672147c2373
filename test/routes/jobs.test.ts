import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { jobSchemas } from '../../openapi/jobs.js';
import { validate } from '../../openapi/validate.js';
import { JOB_OPERATION_NAMES, OPERATIONS } from '../../operations/index.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { endless, eventually, startService, withService } from '../support/service.js';

const { JobView } = jobSchemas(JOB_OPERATION_NAMES, OPERATIONS);

const [KEY, OTHER_KEY] = ['a'.repeat(16), 'b'.repeat(16)];
const canRun = { memory: true, Redis: hasRedis('the tests of jobs on Redis') };

for (const queue of ['memory', 'Redis']) {
  describe.runIf(canRun[queue])(`jobs in ${queue}`, () => {
    let redis, service;
    const envOn = (database) => ({ REDIS_URL: redis && `${redis.url}/${database}` });
    beforeAll(async () => {
      redis = queue === 'Redis' ? await startRedis() : undefined;
      service = await startService({ ...envOn(0), API_KEYS: `${KEY},${OTHER_KEY}`, MAX_JOBS: '1' });
    });
    afterAll(async () => {
      await service.close();
      await redis?.remove();
    });

    const call = (method, path, key = KEY) => service.http[method](path).auth(key, { type: 'bearer' });
    const submit = async (request, path = '/jobs') =>
      (await call('post', path).send(request).expect(202)).headers.location;
    const until = (location, expected) =>
      eventually(async () => {
        const view = validate(JobView, (await call('get', location)).body);
        expect(view).toMatchObject(expected);
        return view;
      });

    test.each([
      ['/justify', '', boardElection],
      ['/verify', '', { ...boardElection, members: ['Amir'] }],
      ['/committees/count', '?operation=countCommittees', boardElection],
      ['/experiments', '', { experiment: 'greedy', n: 20, m: 20, parameters: [0.2] }],
    ])('a job gives the answer of %s', async (route, query, request) => {
      const location = await submit(request, `/jobs${query}`);
      const { result } = await until(location, { state: 'done', progress: { fraction: 1, timeLimitMs: 600_000 } });
      const [direct, csv] = [
        await call('post', route).send(request),
        await call('post', route).accept('text/csv').send(request),
      ];
      expect(result).toEqual(direct.body);
      expect((await call('get', `${location}/result`).accept('text/csv')).text).toBe(csv.text);
    });

    test('a job takes a file, and a longer time limit than a request', async () => {
      const location = await submit('voter,a,b\nv1,0,1', '/jobs?k=1&timeLimitMs=100000');
      await until(location, { result: { committee: { members: ['b'] } } });
    });

    test('a mistake is refused at once, or else fails the job', async () => {
      await call('post', '/jobs')
        .send({ ...boardElection, k: 9 })
        .expect(422);
      await call('post', '/jobs')
        .send({ ...boardElection, timeLimitMs: 4e6 })
        .expect(400);
      await call('post', '/jobs?operation=dance').send(boardElection).expect(400);
      const location = await submit({ k: 3, algorithm: 'tree', ballots: [[...'ab'], [...'bc'], [...'ac']] });
      await until(location, { state: 'failed', problem: { status: 422, code: 'no-tree' } });
    });

    test('a running job shows its best answer, fills the queue, and frees its thread when stopped', async () => {
      const running = await submit(endless);
      await until(running, { state: 'running', best: { group: { status: 'feasible' } } });
      await call('get', `${running}/result`).expect(409);
      const dropped = await submit(endless);
      await call('post', '/jobs').send(boardElection).expect(503).expect('retry-after', /\d/);
      await call('get', '/ready').expect(200, { status: 'ready', jobs: 'unavailable', cause: 'queue-full' });
      const { text } = await call('get', '/metrics');
      expect(text).toContain('justify_jobs_unavailable{cause="queue-full"} 1');
      expect(text).toContain('justify_jobs_refused_total{cause="queue-full"} 1');
      await call('delete', dropped).expect(200);
      const waiting = await submit(boardElection);
      expect((await call('delete', running)).body).toMatchObject({
        state: 'cancelled',
        best: { committee: { status: 'feasible' } },
      });
      await until(waiting, { state: 'done' });
      const { best } = await until(running, { state: 'cancelled' });
      await call('get', `${running}/result`).expect(200, best);
      await until(dropped, { state: 'cancelled', progress: { elapsedMs: 0 } });
    });

    test('Prefer: wait answers when the job has finished, or the time is up', async () => {
      const wait = (location, seconds, key = KEY) => call('get', location, key).set('Prefer', `wait=${seconds}`);
      const running = await submit(endless);
      await until(running, { state: 'running' });
      const next = wait(await submit(boardElection), 9999).then((reply) => reply);
      expect((await wait(running, 1).expect('preference-applied', 'wait=1')).body.state).toBe('running');
      await wait(running, 50, OTHER_KEY).expect(404);
      await call('delete', running);
      expect(await next).toMatchObject({ body: { state: 'done' }, headers: { 'preference-applied': 'wait=50' } });
    });

    test('an Idempotency-Key makes a retry safe', async () => {
      const send = (k, key = KEY) =>
        call('post', `/jobs?k=${k}`, key)
          .set('Idempotency-Key', 'once')
          .attach('file', Buffer.from('voter,a,b\nv1,0,1'), 'f');
      const { body } = await send(1).expect(202);
      await until(`/jobs/${body.id}`, { state: 'done' });
      expect((await send(1).expect(202)).body).toMatchObject({ id: body.id, state: 'done' });
      expect((await send(2).expect(422)).body.code).toBe('idempotency-conflict');
      expect((await send(1, OTHER_KEY).expect(202)).body.id).not.toBe(body.id);
    });

    test('a key sees only its own jobs', async () => {
      const location = await eventually(() => submit(boardElection));
      for (const [method, path] of [
        ['get', location],
        ['delete', location],
        ['get', `${location}/result`],
      ])
        await call(method, path, OTHER_KEY).expect(404);
      await until(location, { state: 'done' });
    });

    test('results expire', () =>
      withService({ ...envOn(1), JOB_KEEP_MS: '300' }, async ({ http }) => {
        const { headers } = await http.post('/jobs').send(boardElection).expect(202);
        await eventually(() => http.get(headers.location).expect(404));
      }));
  });
}
