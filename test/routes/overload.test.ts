import { request as httpRequest } from 'node:http';
import { expect, test, vi } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { drawn } from '../support/elections.js';
import { endless, eventually, metric, withService } from '../support/service.js';

const until = (http, name, value) => eventually(async () => expect(await metric(http, name)).toBe(value));

test('long solves fill their own pool and queue, and clients that leave free them', () =>
  withService({ MAX_WAITING: '1' }, async ({ http, url }) => {
    const clients = new AbortController();
    const long = () =>
      fetch(`${url}/justify`, { method: 'POST', body: JSON.stringify(endless), signal: clients.signal }).catch(
        () => 'left',
      );
    const pending = [long(), long()];
    await until(http, 'requests_waiting', 1);
    await http.post('/justify').send(endless).expect(503).expect('retry-after', /\d/);
    await http.post('/justify').send(boardElection).expect(200);
    await http.post('/generate').send({ model: 'ic', n: 5, m: 5, p: 0.3 }).expect(200);
    await http.post('/import').send({ ballots: endless.ballots }).expect(200);
    await http.delete((await http.post('/jobs').send(endless).expect(202)).headers.location).expect(200);
    await http.get('/health').expect(200);
    expect(await metric(http, 'threads_busy')).toBe(1);
    clients.abort();
    expect(await Promise.all(pending)).toEqual(['left', 'left']);
    await vi.waitFor(async () => expect(await metric(http, 'threads_busy')).toBe(0), 20_000);
  }));

test('a small request that is hard gets its whole time limit in the main pool', () =>
  withService({}, async ({ http }) => {
    const request = { ...drawn('ic', 300, 120, 0.06, 100), timeLimitMs: 1000 };
    expect(JSON.stringify(request).length).toBeLessThan(2 ** 15);
    const pending = http
      .post('/justify')
      .send(request)
      .then(({ body }) => body);
    await until(http, 'threads_busy', 1);
    expect((await pending).group.status).toBe('feasible');
  }));

test('the bytes held at once are bounded, and come free again', () =>
  withService({ MAX_BYTES: '1000', MAX_HELD_BYTES: '1000' }, async ({ http, url }) => {
    const upload = httpRequest(`${url}/justify`, { method: 'POST' }).on('error', () => {});
    upload.write(' '.repeat(900));
    await until(http, 'held_bytes', 900);
    await http.post('/justify').send(boardElection).expect(503);
    const answered = new Promise((resolve) => upload.on('response', resolve));
    upload.end(' '.repeat(900));
    expect((await answered).resume().statusCode).toBe(413);
    await until(http, 'held_bytes', 0);
    await http.post('/justify').send(boardElection).expect(200);
    expect((await http.post('/justify').send(' '.repeat(1001)).expect(413)).body.detail).toContain('MAX_BYTES');
  }));

test('JSON that would not fit the heap is refused before it is parsed', () =>
  withService({ WORKER_HEAP_MB: '256' }, async ({ http }) => {
    const refusal = async (ballots) =>
      (await http.post('/justify').send(`{"k":1,"ballots":[${ballots}]}`).expect(413)).body.detail;
    expect(await refusal(`${'[[[1]]],'.repeat(2e6)}[]`)).toContain('WORKER_HEAP_MB');
    expect(await refusal(`${'{"30":1},'.repeat(8e5)}[]`)).toContain('WORKER_HEAP_MB');
    expect(await refusal(`${'1,'.repeat(4e6)}1`)).toContain('MAX_BALLOTS');
    await http.post('/justify').send(boardElection).expect(200);
  }));
