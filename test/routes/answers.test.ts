import { afterAll, beforeAll, expect, test } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { JustifyRequest } from '../../openapi/justify.js';
import { validate } from '../../openapi/validate.js';
import { eventually, startService } from '../support/service.js';

const ORIGIN = 'https://vote.example';
let service;
beforeAll(async () => void (service = await startService({ CORS_ORIGINS: ORIGIN })));
afterAll(() => service.close());

const large = { k: 1, ballots: Array.from({ length: 3000 }, (_, i) => [`c${i % 50}`]) };

test.each([
  ['gzip, br', 'gzip'],
  ['*', 'gzip'],
  ['', undefined],
  ['br', undefined],
  ['gzip;q=0, *', undefined],
  ['gzip;q=0.5, identity', undefined],
])('a large answer for Accept-Encoding: %j is encoded as %s', async (accepted, encoding) => {
  const sent = { 'accept-encoding': accepted, origin: ORIGIN };
  const { headers, body, text } = await service.http.post('/import').set(sent).send(large).expect(200);
  expect([headers['content-encoding'], headers.vary]).toEqual([encoding, 'Origin, Accept-Encoding']);
  expect(body.election.ballots).toEqual(large.ballots);
  expect(headers['content-length'] < text.length / 10).toBe(encoding === 'gzip');
});

test.each(['json', 'text/csv, text/plain', ';'])('the Content-Type %j is refused with its cure', async (type) => {
  const answer = await fetch(`${service.url}/justify`, {
    method: 'POST',
    headers: { 'content-type': type },
    body: '{}',
  });
  expect(await answer.json()).toMatchObject({
    status: 415,
    errors: [{ pointer: '/Content-Type', messageCode: 'http-bad-content-type', data: { type } }],
  });
});

test.each([
  ['/jobs/%zz', 'http-bad-url'],
  [`/jobs/${'a'.repeat(200)}`, 'http-long-id'],
  ['/jobs/a', 'job-unknown'],
  ['/nowhere', 'http-no-route'],
])('refusal %# has a code and data', async (path, messageCode) => {
  expect((await service.http.get(path)).body.errors).toMatchObject([{ messageCode, data: {} }]);
});

test.each([
  ['text/csv;header=present', 'text/csv'],
  ['text/csv, application/json', 'application/json'],
])('Accept: %s gets %s', (accept, type) =>
  service.http.post('/justify').accept(accept).send(boardElection).expect('content-type', `${type}; charset=utf-8`),
);

test('a small answer is not compressed', async () => {
  const { headers } = await service.http
    .post('/justify')
    .set('accept-encoding', 'gzip')
    .send(boardElection)
    .expect(200);
  expect(headers).not.toHaveProperty('content-encoding');
});

test("no cache may keep a job's result, in any form", async () => {
  const { location } = (await service.http.post('/jobs').send(boardElection)).headers;
  await eventually(() => service.http.get(`${location}/result`).expect(200).expect('cache-control', 'no-store'));
  await service.http.get(`${location}/result`).accept('text/csv').expect(200).expect('cache-control', 'no-store');
});

test('a 400 lists each fault once, and its detail is the first', async () => {
  const request = { ballots: [['a'], { aproves: ['a'], weight: -1 }, ['b', null, '']], quota: 'hair', seats: 2 };
  const { body } = await service.http.post('/justify').send(request).expect(400);
  expect(body.detail).toEqual(expect.stringMatching(/^\/seats: Unknown field/));
  expect(body.errors.map(({ pointer }) => pointer)).toEqual([
    '/seats',
    '/ballots/1/approves',
    '/ballots/1/aproves',
    '/ballots/1/weight',
    '/ballots/2/1',
    '/ballots/2/2',
    '/quota',
  ]);
});

test('a 400 lists ten faults at most', async () => {
  const unknown = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`field${i}`, 1]));
  for (const request of [
    { k: 1, ballots: Array(500).fill(null) },
    { ...boardElection, ...unknown },
  ])
    expect((await service.http.post('/justify').send(request).expect(400)).body.errors).toHaveLength(10);
});

test('of a million bad ballots, only the first few are looked at', () => {
  let reads = 0;
  const ballots = new Proxy(Array(1e6).fill(null), { get: (list, key) => (reads++, list[key]) });
  expect(() => validate(JustifyRequest, { k: 1, ballots })).toThrow('/ballots/0: Must be a list or an object.');
  expect(reads).toBeLessThan(100);
});
