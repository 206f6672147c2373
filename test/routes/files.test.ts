import { parse } from 'csv-parse/sync';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from '../support/service.js';

let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

const FILE = 'voter,=1+1,"a,""b"\nv1,1,0\nv2,1,1\nv3,,';
const raw = (path, file = FILE, type = 'application/x-www-form-urlencoded') =>
  service.http.post(path).type(type).send(file);

test.each(['application/x-www-form-urlencoded', 'application/json', 'text/csv'])(
  'a raw file sent as %s is the election that /import shows',
  async (type) => {
    const imported = await raw('/import', FILE, type).expect(200);
    const direct = await raw('/justify?k=1&quota=droop', FILE, type).expect(200);
    const viaJson = await service.http.post('/justify').send({ ...imported.body.election, k: 1, quota: 'droop' });
    expect(imported.body).toMatchObject({
      format: 'matrix',
      assumptions: expect.arrayContaining(['Each voter has one vote.']),
    });
    expect(direct.body).toMatchObject(viaJson.body);
    expect(direct.body.election.source.assumptions).toEqual(imported.body.assumptions);
  },
);

test('multipart options win over the query', async () => {
  const options = { k: 1, committee: { maximize: 'score' }, quota: 'hare' };
  const { body } = await service.http
    .post('/justify?k=2&quota=droop')
    .attach('file', Buffer.from(FILE), 'votes.csv')
    .attach('candidates', Buffer.from('id,score\n=1+1,1\n"a,""b",2'), 'people.csv')
    .field('weights', '')
    .field('options', JSON.stringify(options))
    .expect(200);
  expect(body.committee.members).toEqual(['a,"b']);
});

test('a CSV answer keeps a formula as text', async () => {
  const { text, type, headers } = await raw('/justify?k=1').accept('application/json;q=0.5, text/csv').expect(200);
  expect([type, headers['x-warnings']]).toEqual(['text/csv', 'empty-ballots']);
  expect(parse(text, { bom: true, columns: true })).toMatchObject([
    { id: "'=1+1", seated: 'yes', support: '2' },
    { id: 'a,"b', seated: 'no', support: '1' },
  ]);
});

test.each([
  ['/justify', 400, { pointer: '/k' }],
  ['/justify?k=two', 400, { pointer: '/k' }],
  ['/justify?k=1&k=2', 400, { pointer: '/k' }],
  ['/justify?k=1&aproveTop=2', 400, { pointer: '/aproveTop' }],
  ['/justify?k=1&committee={', 400, { pointer: '/committee' }],
  ['/verify?k=1&members=a&axioms=ejr+', 400, { message: expect.stringContaining('%2B') }],
  ['/import?format=blt', 422, { line: 1 }],
])('%s is a %i', async (path, status, place) => {
  expect((await raw(path).expect(status)).body.errors).toMatchObject([place]);
});

test('a broken multipart body is a 400', async () => {
  await raw('/import', '--x\r\nnonsense', 'multipart/form-data; boundary=x').expect(400);
  await service.http.post('/import').field('ballots', FILE).expect(400);
});
