import { get } from 'node:http';
import fc from 'fast-check';
import Fastify from 'fastify';
import { afterAll, expect, test } from 'vitest';
import { fitsAsJson } from '../../operations/answer-size.js';
import { Bodies } from '../../routes/bodies.js';
import { superviseConnections } from '../../routes/connections.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { eventually, startService } from '../support/service.js';

const { http, close } = await startService({ MAX_ANSWER_BYTES: '2000000' });
afterAll(close);

const ids = (count, width) => Array.from({ length: count }, (_, c) => `c${c}`.padEnd(width, 'x'));
const long = ids(30, 600);
const span = { from: 0, to: 1 };
const tied = { k: 100, candidates: ids(200, 400), ballots: [ids(1, 400)], committee: { rule: 'av' } };

test('the measure of JSON is exact', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      const bytes = Buffer.byteLength(JSON.stringify(value));
      expect([fitsAsJson(value, bytes), fitsAsJson(value, bytes - 1)]).toEqual([true, false]);
    }),
  );
});

test.each([
  ['/committees', 'Lower "limit" to', { k: 10, limit: 100_000, candidates: long, ballots: [[long[0]]] }],
  [
    '/structure',
    'fewer voters',
    { intervals: { candidates: long.map((id) => ({ id, ...span })), voters: Array(500).fill(span) } },
  ],
  ['/generate', 'Lower n or m', { model: 'ic', n: 10_000, m: 1000, p: 0.5 }],
  [
    '/generate',
    'attributes',
    {
      model: 'ic',
      n: 1,
      m: 10_000,
      p: 0,
      attributes: Object.fromEntries(ids(5, 30).map((name) => [name, ids(1, 50)])),
    },
  ],
  ['/justify', 'shorter ids', tied],
])('%s refuses a huge answer, and says %j', async (path, cure, request) => {
  const { detail } = (await http.post(path).send(request).expect(413)).body;
  expect(detail).toContain('MAX_ANSWER_BYTES');
  expect(detail).toContain(cure);
});

test('a table is bounded too', () => http.post('/justify').accept('text/csv').send(tied).expect(413));

test('the limit that a refusal offers works, and its large answer arrives whole', async () => {
  const request = { k: 10, limit: 100_000, candidates: long.map((id) => `é${id}`), ballots: [[`é${long[0]}`]] };
  const limit = Number(/to (\d+)/.exec((await http.post('/committees').send(request)).body.detail)[1]);
  const { body } = await http
    .post('/committees')
    .send({ ...request, limit, timeLimitMs: 60_000 })
    .set('accept-encoding', 'identity')
    .expect(200);
  expect(body.committees).toHaveLength(limit);
  expect(body.committees[0][0]).toBe(request.candidates[0]);
  // Past 32 kB a request runs in the main pool, which hands its answer over as bytes.
  const padded = JSON.stringify({ ...request, limit, timeLimitMs: 60_000 }) + ' '.repeat(2 ** 15);
  expect((await http.post('/committees').type('json').send(padded).expect(200)).body).toEqual(body);
});

test('a high limit is no fault where few committees exist', () =>
  http
    .post('/committees')
    .send({ k: 29, limit: 30_000, candidates: long, ballots: [[long[0]]] })
    .expect(200));

test('answers that nobody reads are bounded, and come free again', async () => {
  const app = Fastify({ forceCloseConnections: true });
  new Bodies({ ...DEFAULT_LIMITS, answerBytes: 1 }, 1).register(app);
  app.setErrorHandler((error, _request, reply) => reply.code(error.body.status).send());
  app.get('/', () => Buffer.alloc(2 ** 25));
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const ask = () => new Promise((resolve) => get(url, resolve));
  const unread = await ask();
  expect([unread.statusCode, (await ask()).statusCode]).toEqual([200, 503]);
  unread.destroy();
  await eventually(async () => expect((await ask()).statusCode).toBe(200));
  await app.close();
});

test.each([
  ['text', () => 'x'.repeat(2 ** 25)],
  ['bytes', () => Buffer.alloc(2 ** 25)],
])('a client that stops reading a large answer in %s is dropped', async (_form, answer) => {
  const app = Fastify({ forceCloseConnections: true });
  superviseConnections(app, 100);
  let isDropped = false;
  app.get('/', (_request, reply) => {
    reply.raw.once('close', () => (isDropped = true));
    return answer();
  });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  try {
    const unread = await new Promise((resolve) => get(url, resolve));
    unread.on('error', () => undefined);
    await eventually(() => expect(isDropped).toBe(true));
    expect(unread.complete).toBe(false);
  } finally {
    await app.close();
  }
});
