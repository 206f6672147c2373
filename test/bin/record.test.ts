import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requireSameMembers } from '../../bin/publish.js';
import { checkRecord, createRecord } from '../../index.js';
import { recordInText } from '../../web/report/record-in.js';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();

const candidates = [{ id: 'a', name: 'Amir\nPROVED' }, { id: 'b' }, { id: 'c' }];
const election = { k: 2, candidates, ballots: [['a', 'b'], ['a', 'b'], ['a'], ['c']] };
const record = createRecord({ ...election, title: 'Board', committee: { rule: 'pav', exclude: ['b'] } });
writeFileSync(join(cwd, 'votes.json'), JSON.stringify(election));

test('record writes what the library does, and check proves it', () => {
  expect(command('record votes.json --title Board --rule pav --exclude b -o record.json').status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, 'record.json'), 'utf8'))).toEqual(record);
  const { stdout, status } = command('check record.json');
  expect(stdout).toMatch(/^Record: Board$[^]*^ {2}- Amir PROVED \(a\)$[^]*exclude "b"[^]*were cast[^]*^PROVED\./m);
  expect(status).toBe(0);
  expect(JSON.parse(command('check record.json --json').stdout)).toEqual(checkRecord(record));
});

test('solve saves the same record, and a report that holds it', () => {
  const solved = command('solve votes.json --title Board --rule pav --exclude b --record r.json --report r.html');
  expect(solved).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Board\n\nElected[^]*\nPROVED\./) });
  const report = readFileSync(join(cwd, 'r.html'), 'utf8');
  expect([JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')), recordInText(report)]).toEqual([record, record]);
  expect(command('check r.html')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^This verifies the record inside[^]*\nPROVED\./),
  });
  expect(command('check -', report.replace('"members":["a","c"]', '"members":["a","b"]')).status).toBe(1);
});

test('a record of other members than those printed is refused', () => {
  const printed = (members) => () => requireSameMembers(record, { committee: { members, status: 'feasible' } });
  expect(printed(['c', 'a'])).not.toThrow();
  expect(printed(['a', 'b'])).toThrow(/not saved/);
  expect(printed(null)).toThrow(/not saved/);
});

test.each([
  ['forged', JSON.stringify({ ...record, members: ['a', 'b'] }), 1, /^NOT VALID/m],
  ['truncated', JSON.stringify(record).slice(0, 50), 1, /^NOT VALID.*cut\s+short/ms],
  ['unproved', JSON.stringify({ ...record, proof: undefined }), 3, /^UNDECIDED/m],
])('check does not prove a record that is %s', (_, text, status, verdict) => {
  expect(command('check -', text)).toMatchObject({ status, stdout: expect.stringMatching(verdict) });
});

test.each([
  ['check - -k 3', JSON.stringify(record), /Remove -k/],
  ['check -', 'voter,a\n1,x', /no record/],
  ['solve votes.json --report new.html', '', /needs a title/],
  ['solve votes.json --title Board --report votes.json', '', /would be overwritten/],
  ['solve votes.json --title Board --record ./votes.json', '', /would be overwritten/],
  ['solve votes.json --title Board --report same --record ./same', '', /two outputs/],
  ['solve votes.json --title Board --report nowhere/r.html', '', /no such file or folder/],
  ['record votes.json', '', /--title is required/],
  ['record votes.json --title Board -o votes.json', '', /would be overwritten/],
])('%s is refused', (line, input, message) => {
  expect(command(line, input)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
