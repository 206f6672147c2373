import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually, startService } from '../support/service.js';

const CSV = 'voter,Łódź,Tram\nv1,1,0\nv2,1,1\nv3,0,1\nv4,1,0\n';
const POLISH = iconv.encode(CSV, 'windows-1250');
const GZIP = { 'content-encoding': 'gzip' };
const FORM = { 'content-type': 'multipart/form-data; boundary="b 1"' };

let service;
beforeAll(
  async () => (service = await startService({ MAX_BYTES: '20000', MAX_INFLATED_BYTES: '100000' })) && undefined,
);
afterAll(() => service.close());

const send = (path, body, headers = {}) => fetch(service.url + path, { method: 'POST', body, headers });
const post = async (...request) => (await send(...request)).json();
const form = (...parts) =>
  Buffer.concat(
    [
      ...parts.flatMap(([head, bytes]) => [`--b 1\r\nContent-Disposition: form-data; ${head}\r\n\r\n`, bytes, '\r\n']),
      '--b 1--\r\n',
    ].map((piece) => Buffer.from(piece)),
  );
const POLISH_PART = 'name=file\r\nContent-Type: text/csv; charset="Windows-1250"';

test.each([
  ['bare parameters', form(["name=file; filename=v.csv; filename*=utf-8''v.csv", CSV]), FORM],
  ['a name within the file name', form(['filename="a\\"; name=\\"b"; name="file"', CSV], ['name=weights', '']), FORM],
  ['base64', form(['name=file\r\nContent-Transfer-Encoding: base64', Buffer.from(CSV).toString('base64')]), FORM],
  ['a charset on a part', form([POLISH_PART, POLISH]), FORM],
  ['a .gz part in a gzip body', gzipSync(form([POLISH_PART, gzipSync(POLISH)])), { ...FORM, ...GZIP }],
  ['a .gz file', gzipSync(CSV), {}],
  ['a .gz file in a gzip body', gzipSync(gzipSync(CSV)), GZIP],
  ['gzip that holds more than MAX_BYTES', gzipSync(CSV + '\n'.repeat(30_000)), GZIP],
  ['a charset on the body', POLISH, { 'content-type': 'text/csv; charset=windows-1250' }],
  ['UTF-8 under a default label', CSV, { 'content-type': 'text/plain; charset=ISO-8859-1' }],
  ['a byte-order mark under a wrong label', `\ufeff${CSV}`, { 'content-type': 'text/csv; charset=koi8-r' }],
])('reads %s', async (_, body, headers) => {
  expect((await post('/import', body, headers)).election).toEqual({
    candidates: [{ id: 'Łódź' }, { id: 'Tram' }],
    ballots: [['Łódź'], ['Łódź', 'Tram'], ['Tram'], ['Łódź']],
  });
});

test('"encoding" wins over a charset', async () => {
  const { election } = await post('/import?encoding=windows-1250', POLISH, { 'content-type': 'a/b; charset=koi8-r' });
  expect(election.candidates[0].id).toBe('Łódź');
});

test.each([
  ['another encoding', CSV, { 'content-encoding': 'br' }, 415, 'unsupported-encoding'],
  ['text that claims to be gzip', CSV, GZIP, 400, 'invalid-gzip'],
  ['gzip that is cut short', gzipSync(CSV).subarray(0, -5), GZIP, 400, 'invalid-gzip'],
  ['too much once inflated', gzipSync('\n'.repeat(100_001)), GZIP, 413, 'limit-exceeded'],
  ['no boundary', CSV, { 'content-type': 'multipart/form-data' }, 400, 'invalid-multipart'],
  ['too many parts', form(...Array(101).fill(['name=file', ''])), FORM, 400, 'invalid-multipart'],
])('refuses %s', async (_, body, headers, status, code) => {
  expect(await post('/import', body, headers)).toMatchObject({ status, code });
});

test('refuses a multipart body that is cut short anywhere', async () => {
  const whole = form(['name=file', CSV], ['name=options', '{}']);
  for (let end = 0; end < whole.length - 2; end++)
    expect((await post('/import', whole.subarray(0, end), FORM)).code, `at ${end}`).toBe('invalid-multipart');
});

test('a job keeps its compression, charset and maxApprovals', async () => {
  const headers = { ...GZIP, 'content-type': 'text/csv; charset=windows-1250' };
  const { id } = await post('/jobs?k=1&maxApprovals=1', gzipSync(POLISH), headers);
  await eventually(async () => {
    const { result } = (await service.http.get(`/jobs/${id}`)).body;
    expect(result).toMatchObject({ election: { totalWeight: '3' }, committee: { members: ['Łódź'] } });
  });
});

test('an experiment’s request stays small once inflated', async () => {
  expect((await post('/experiments', gzipSync(`{}${' '.repeat(70_000)}`), GZIP)).code).toBe('too-large');
});

test('/import writes ballots by Accept, or by "to"', async () => {
  const yaml = await send('/import', CSV, { accept: 'application/yaml' });
  expect(yaml.headers.get('x-warnings')).toBe('lost-names');
  expect(await yaml.text()).toContain('num_cand: 2');
  const cat = await send('/import?to=preflib', CSV, { accept: 'text/csv' });
  expect(await cat.text()).toContain('NAME 2: Tram\n2: 1\n');
  expect(await post('/import?to=pdf', CSV)).toMatchObject({ status: 400, errors: [{ pointer: '/to' }] });
  const fractional = JSON.stringify({ ballots: [{ approves: ['a'], weight: 0.5 }] });
  expect(await post('/import?to=preflib', fractional)).toMatchObject({ status: 422, code: 'unwritable' });
});
