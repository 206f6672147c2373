import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { checkRecord, createReport } from '../../index.js';
import { admit } from '../../operations/admit.js';
import { Deadline } from '../../src/deadline.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { recordBlock } from '../../report/record-in.js';
import { town } from '../support/reports.js';
import { eventually, startService } from '../support/service.js';

const MOST_BYTES = 100_000;
const record = JSON.parse(readFileSync('test/fixtures/record-1-pav.json', 'utf8'));

let service;
beforeAll(async () => (service = await startService({ MAX_BYTES: String(MOST_BYTES) })) && undefined);
afterAll(() => service.close());

const post = (path, body, type = 'application/json') => service.http.post(path).type(type).send(body);

async function asJob(body, query = '', type = undefined) {
  const { location } = (await post(`/jobs${query}`, body, type).expect(202)).headers;
  return eventually(async () => {
    const { state, result } = (await service.http.get(location)).body;
    expect(state).toBe('done');
    return result;
  });
}

test('a record is written and checked, at once or as a job that names no operation', async () => {
  const request = { title: 'Board', date: '2027-03-14', ...record.request };
  const { body } = await post('/records', request).expect(200);
  const verdict = (await post('/records/check', body).expect(200)).body;
  expect([body.members, body.date, verdict.proved]).toEqual([record.members, '2027-03-14', true]);
  expect([await asJob(request), await asJob(body)]).toEqual([body, verdict]);
  expect(await asJob({ ...body, members: 7, ballots: 7 })).toMatchObject({ valid: false, proved: false });
});

test('the report goes only to a caller who takes HTML and not JSON, and is the same as the library’s', async () => {
  const request = { ...town, title: 'Town', language: 'pl' };
  const { text } = await post('/records', request)
    .accept('text/html')
    .expect(200)
    .expect('content-type', /^text\/html/);
  expect(text).toBe(createReport(request));
  expect(checkRecord(text).proved).toBe(true);
  for (const accept of ['*/*', 'text/html,*/*;q=0.8', 'text/html, application/json;q=0.1', 'text/csv'])
    expect((await post('/records', request).accept(accept).expect(200)).body).not.toHaveProperty('language');
  await post('/records', request).accept('text/html,*/*;q=0.8').expect('content-type', /json/);
  await post('/records', request).accept('*/*, application/json;q=0').expect('content-type', /html/);
  const refusal = await post('/records', { ...request, language: 'xx' })
    .accept('text/html')
    .expect(400);
  expect(refusal.body.errors[0].pointer).toBe('/language');
});

test('an uploaded file gets a report that tells of its warnings, and names no voter', async () => {
  const file = 'Email,Ada,Ben\nkim@example.org,1,0\nlee@example.org,1,1\nkim@example.org,1,0\n';
  const { text } = await post('/records?k=1&title=Board&repeatedVoters=last', file, 'text/csv')
    .accept('text/html')
    .expect(200);
  expect(text).toContain('Some voters sent more than one ballot.');
  expect(text).not.toContain('example.org');
});

test('a report is checked as the record inside it', async () => {
  const report = `<!doctype html><p>Nobody won.</p>${recordBlock(record)}`;
  const { body } = await post('/records/check', report, 'text/html').expect(200);
  expect(body).toEqual((await post('/records/check', record)).body);
  expect(body).toEqual(checkRecord(report));
  expect(body).toMatchObject({ proved: true, covers: expect.stringContaining('text of a report') });
  expect(body.stated.candidates.filter(({ won }) => won)).toHaveLength(record.members.length);
  for (const page of ['<p>No record</p>', report + report])
    expect((await post('/records/check', page, 'text/html').expect(400)).body.detail).toMatch(/one whole record/);
});

test('only the caller can shorten a check', async () => {
  const timeLimitOfJob = async (json, query = {}) => {
    const raw = { body: Buffer.from(JSON.stringify(json)), query };
    return (await admit(raw, undefined, { limits: DEFAULT_LIMITS, maxTimeMs: 50_000 })).timeLimitMs;
  };
  const planted = { ...record, timeLimitMs: 1, request: { ...record.request, timeLimitMs: 1 } };
  expect(await timeLimitOfJob(planted)).toBe(50_000);
  expect(await timeLimitOfJob(planted, { timeLimitMs: '7000' })).toBe(7000);
  for (const timeLimitMs of [1, 1e12, 'soon'])
    expect((await post('/records/check', { ...planted, timeLimitMs }).expect(200)).body.proved).toBe(true);

  const after = vi.spyOn(Deadline, 'after');
  checkRecord(planted);
  checkRecord({ ...record, timeLimitMs: 90_000 });
  checkRecord(planted, {}, { timeLimitMs: 7000 });
  expect(after.mock.calls.map(([milliseconds]) => milliseconds)).toEqual([30_000, 90_000, 7000]);
  after.mockRestore();
});

const VOTERS = [
  ['ines@example.org', 'Ines Quill', 'Oak;Elm'],
  ['omar@example.org', 'Omar Quill', 'Yew'],
  ['tess@example.org', 'Tess Quill', 'Ash;Oak'],
  ['ugo@example.org', 'Ugo Quill', 'Elm;Yew'],
  ['ugo@example.org', 'Ugo Quill', 'Elm;Yew'],
];
const formOf = (voters) =>
  ['Timestamp,Email Address,Your name,Whom do you approve?', ...voters.map((row) => `2027/03/14 9:00:00,${row}`)].join(
    '\n',
  );

test('the record of a file shows no voter, and not who voted first', async () => {
  const reading = `?repeatedVoters=last&column=${encodeURIComponent('Whom do you approve?')}`;
  const query = `${reading}&title=2027&k=2&committee=${encodeURIComponent('{"rule":"pav"}')}`;
  expect((await post(`/import${reading}`, formOf(VOTERS), 'text/csv').expect(200)).body.warnings).not.toEqual([]);
  const { body, text } = await post(`/records${query}`, formOf(VOTERS), 'text/csv').expect(200);
  expect(text).not.toMatch(/example\.org|Quill|9:00/);
  expect([body.title, (await post('/records/check', body)).body.proved]).toEqual(['2027', true]);
  expect((await post(`/records${query}`, formOf(VOTERS.toReversed()), 'text/csv')).body).toEqual(body);
  expect(await asJob(formOf(VOTERS), query, 'text/csv')).toEqual(body);
});

const text = JSON.stringify(record);

test.each([
  ['empty', '', 200],
  ['a list', '[1]', 400],
  ['null', 'null', 400],
  ['cut short', text.slice(0, 500), 400],
  ['a ballot file', formOf(VOTERS), 400],
  ['given a prototype', text.replace('{', '{"__proto__":{"proved":true},'), 200],
  ['given an endless number', text.replace('"k":4', '"k":1e999'), 200],
  ['nested deeply', `{"request":${'['.repeat(20_000)}${']'.repeat(20_000)}}`, 413],
  ['past the byte limit', text + ' '.repeat(MOST_BYTES), 413],
])('a record that is %s gets a reason', async (_, damaged, status) => {
  const { body } = await post('/records/check', damaged).expect(status);
  expect(body).toMatchObject(
    status === 200 ? { valid: false, reason: expect.any(String) } : { detail: expect.any(String) },
  );
});
