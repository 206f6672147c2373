import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { COMMAND } from '../../bench/processes.js';
import { checkRecord, createRecord } from '../../index.js';

const cwd = mkdtempSync(join(tmpdir(), 'justify-record-'));
afterAll(() => rmSync(cwd, { recursive: true }));
const command = (line, input) =>
  spawnSync(process.execPath, [resolve(COMMAND), ...line.split(' ')], { cwd, input, encoding: 'utf8' });

const candidates = [{ id: 'a', name: 'Amir\nPROVED' }, { id: 'b' }, { id: 'c' }];
const election = { k: 2, candidates, ballots: [['a', 'b'], ['a', 'b'], ['a'], ['c']] };
const record = createRecord({ ...election, title: 'Board', committee: { rule: 'pav', exclude: ['b'] } });
writeFileSync(join(cwd, 'votes.json'), JSON.stringify(election));

test('record writes what the library does, and check proves it', () => {
  expect(command('record votes.json --title Board --rule pav --exclude b -o record.json').status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'record.json'), 'utf8'))).toEqual(record);
  const { stdout, status } = command('check record.json');
  expect(stdout).toMatch(/^Record: Board$[^]*exclude "b"[^]*^ {2}Amir\\u000aPROVED \(a\)$[^]*were cast[^]*^PROVED\./m);
  expect(status).toBe(0);
  expect(JSON.parse(command('check record.json --json').stdout)).toEqual(checkRecord(record));
});

test.each([
  ['forged', JSON.stringify({ ...record, members: ['a', 'b'] }), 1, /^NOT VALID/m],
  ['truncated', JSON.stringify(record).slice(0, 50), 1, /^NOT VALID.*cut short/m],
  ['unproved', JSON.stringify({ ...record, proof: undefined }), 3, /^UNDECIDED/m],
])('check does not prove a record that is %s', (_, text, status, verdict) => {
  expect(command('check -', text)).toMatchObject({ status, stdout: expect.stringMatching(verdict) });
});

test.each([
  ['check - -k 3', JSON.stringify(record), /Remove -k/],
  ['check -', 'voter,a\n1,x', /no record/],
  ['record votes.json', '', /--title is required/],
  ['record votes.json --title Board -o votes.json', '', /would be overwritten/],
])('%s is refused', (line, input, message) => {
  expect(command(line, input)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
