import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Problem } from '../../openapi/common.js';
import { boardElection } from '../../openapi/examples.js';
import { validate } from '../../openapi/validate.js';
import { startService } from '../support/service.js';

let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

const base = { k: 1, candidates: ['a', 'b'], ballots: [['a']] };

test('the example shows one member doing the work of three', async () => {
  const { body } = await service.http.post('/justify').send(boardElection).expect(200);
  expect(body.group).toMatchObject({ members: ['Dana'], status: 'optimal' });
  expect((await service.http.post('/justify').send({ ...boardElection, algorithm: 'greedy-cc' })).body.group.size).toBe(
    3,
  );
});

test.each([
  [{ k: 0 }, 400, '/k', /seats/],
  [{ k: '1' }, 400, '/k', /whole number/],
  [{ k: undefined }, 400, '/k', /"k".*"budget"/],
  [{ k: 3 }, 422, '/k', /Lower k/],
  [{ ballots: [] }, 400, '/ballots', /empty/],
  [{ ballots: [['a', null]] }, 400, '/ballots/0/1', /text or a whole number/],
  [{ ballots: [['a'], { approves: ['b', 'x'] }] }, 422, '/ballots/1/approves/1', /"x" is not a candidate/],
  [{ ballots: [{ approves: ['a'], weight: 2 ** 60 }] }, 400, '/ballots/0/weight', /string/],
  [{ ballots: [{ approves: ['a'], weight: '1,5' }] }, 400, '/ballots/0/weight', /"12.5"/],
  [{ ballots: [{ approves: ['a'], wieght: 2 }] }, 400, '/ballots/0/wieght', /approves, weight/],
  [{ ballots: [[]], emptyBallots: 'ignore' }, 422, '/ballots', /weigh nothing/],
  [{ candidates: ['a', 7, '7'] }, 422, '/candidates/2', /already listed/],
  [{ candidates: ['a', '\ud800'] }, 422, '/candidates/1', /surrogate/],
  [{ quota: 'imperiali' }, 400, '/quota', /hare, droop/],
  [{ delta: 0.2 }, 422, '/delta', /quasi-polynomial/],
  [{ timeLimitMs: 60_001 }, 400, '/timeLimitMs', /at most/],
])('%j is refused', async (change, status, pointer, cure) => {
  const response = await service.http.post('/justify').send({ ...base, ...change });
  expect([response.status, response.type]).toEqual([status, 'application/problem+json']);
  expect(validate(Problem, response.body).errors).toMatchObject([{ pointer, message: expect.stringMatching(cure) }]);
});

test.each(['', '{"k":', 'null', '[]'])('the body %j is a 400', async (body) => {
  await service.http
    .post('/justify')
    .type('json')
    .send(body)
    .expect(400)
    .expect('content-type', /problem/);
});

test('an unknown route and a broken URL are problems too', async () => {
  await service.http
    .get('/justify')
    .expect(404)
    .expect('content-type', /problem/);
  await service.http
    .get('/docs/%E0%A4%A')
    .expect(400)
    .expect('content-type', /problem/);
});

test('no value in any field gives a 500', async () => {
  const fields = fc.constantFrom('k', 'ballots', 'candidates', 'lots', 'quota', 'algorithm', 'committee', '__proto__');
  await fc.assert(
    fc.asyncProperty(fields, fc.jsonValue(), async (field, value) => {
      const { status } = await service.http
        .post('/justify')
        .type('json')
        .send(JSON.stringify({ ...base, [field]: value }));
      expect(status).toBeLessThan(500);
    }),
  );
});

test('logs carry the request id and no ballot', async () => {
  const { headers } = await service.http
    .post('/justify')
    .send({ ...base, ballots: [['secret-choice']] })
    .expect(422);
  await vi.waitFor(() => expect(service.logs.join()).toContain(headers['x-request-id']));
  expect(service.logs.join()).not.toContain('secret-choice');
});
