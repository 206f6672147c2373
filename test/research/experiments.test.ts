import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { experimentCsv } from '../../operations/experiment.js';
import { startService } from '../support/service.js';

let one, three;
beforeAll(async () => {
  [one, three] = await Promise.all([startService(), startService({ THREADS: '3' })]);
});
afterAll(() => Promise.all([one.close(), three.close()]));

const refusal = async (response) => [(await response).status, (await response).body.errors[0].pointer];

describe('/threshold', () => {
  test.each([
    [10, 0.24, { threshold: expect.closeTo(3.19, 2), size: 4, borderline: null, sizeForAnyP: 5 }],
    [15, 0.17, { threshold: expect.closeTo(5.02, 2), size: 6 }],
    [10, 0.05, { threshold: 0, size: 0, borderline: null }],
    [10, 0.1, { threshold: 0, size: 1, borderline: 0 }],
    [8, 0.5, { threshold: 2, size: 3, borderline: 2 }],
    [10, 0, { size: 0 }],
    [10, 1, { size: 1, borderline: null }],
  ])('k=%i, p=%d', async (k, p, expected) => {
    expect((await one.http.get('/threshold').query({ k, p }).expect(200)).body).toMatchObject(expected);
  });

  test('Proposition 1: k/2 is always enough', async () => {
    for (const k of [1, 2, 3, 4, 7, 30]) {
      for (const p of [0.01, 0.1, 0.2, 0.34, 0.5, 0.9]) {
        expect((await one.http.get('/threshold').query({ k, p })).body.size).toBeLessThanOrEqual(Math.ceil(k / 2));
      }
    }
  });

  test('a bad parameter is named', async () => {
    expect(await refusal(one.http.get('/threshold?k=10&p=2'))).toEqual([400, '/p']);
    expect(await refusal(one.http.get('/threshold?p=0.5'))).toEqual([400, '/k']);
  });
});

describe('/generate', () => {
  const request = { model: 'ic', n: 2000, m: 10, p: 0.3, k: 4, seed: 5 };
  const generate = (change) => one.http.post('/generate').send({ ...request, ...change });

  test('is seeded, and ready for /justify', async () => {
    const { body } = await generate({ attributes: { gender: ['f', 'm'] }, scores: true }).expect(200);
    expect(body.ballots.flat().length / 20_000).toBeCloseTo(0.3, 1);
    expect((await generate()).body.ballots).toEqual(body.ballots);
    expect((await generate({ seed: 6 })).body.ballots).not.toEqual(body.ballots);
    await one.http
      .post('/justify')
      .send({ ...body, committee: { balance: { attribute: 'gender' }, maximize: 'score' } })
      .expect(200);
  });

  test.each([
    [{ model: '2d' }, 400, '/radius'],
    [{ radius: 1 }, 422, '/radius'],
    [{ k: 11 }, 422, '/k'],
    [{ n: 1e6, m: 1000 }, 422, '/n'],
  ])('%j is refused', async (change, ...expected) => {
    expect(await refusal(generate(change))).toEqual(expected);
  });
});

describe('/experiments', () => {
  const request = { experiment: 'greedy', n: 40, m: 30, elections: 4, parameters: [0.1, 0.2, 0.3] };
  const experiment = (change, service = one) => service.http.post('/experiments').send({ ...request, ...change });

  test('gives the same numbers on any number of workers', async () => {
    const { body } = await experiment().expect(200);
    expect(body.rows).toHaveLength(27);
    expect((await experiment({}, three)).body).toEqual(body);
    expect((await experiment({ models: ['2d'], parameters: [0.3] })).body.rows).toEqual(body.rows.slice(-3));
    expect((await experiment({ seed: 2 })).body.rows).not.toEqual(body.rows);
  });

  test('Theorem 3.1: random groups fail below the threshold, and pass above it', async () => {
    const { body } = await experiment({
      experiment: 'threshold',
      models: ['ic'],
      parameters: [0.24],
      n: 5000,
      sizes: [2, 5],
    });
    expect(body.rows).toMatchObject([
      { series: 'size 2', mean: 0 },
      { series: 'size 5', mean: 1 },
    ]);
  });

  test('answers as CSV or as a chart', async () => {
    expect((await experiment().accept('text/csv')).text.split('\n')).toHaveLength(29);
    const chart = await experiment().accept('image/svg+xml').expect('content-type', /svg/);
    expect(chart.body.toString()).toMatch(/^<svg[^]*greedy-candidate/);
  });

  test.each([
    [{ elections: 1e6 }, 422, '/elections'],
    [{ parameters: [1.1] }, 422, '/parameters/0'],
    [{ sizes: [1] }, 422, '/sizes'],
    [{ models: ['3d'] }, 400, '/models/0'],
  ])('%j is refused before it starts', async (change, ...expected) => {
    expect(await refusal(experiment(change))).toEqual(expected);
  });
});

test('a table without rows keeps its header', () => {
  expect(experimentCsv({ design: { experiment: 'greedy' }, rows: [] })).toMatch(/^\ufeff"model",.*,"aboveHalf"\r\n$/);
});
