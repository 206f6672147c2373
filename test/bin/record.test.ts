import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requireSameMembers } from '../../bin/publish.js';
import { checkRecord, createRecord } from '../../index.js';
import { recordInText } from '../../report/record-in.js';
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
    stdout: expect.stringMatching(/Only the record is checked[^]*\nPROVED\./),
  });
  expect(command('check -', report.replace('"members":["a","c"]', '"members":["a","b"]')).status).toBe(1);
});

test('report writes the text afresh, from a record or from a report whose text was changed', () => {
  command('solve votes.json --title Board --rule pav --exclude b --record first.json --report first.html');
  const first = readFileSync(join(cwd, 'first.html'), 'utf8');
  expect(command('report first.json -o second.html')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/PROVED/),
  });
  const second = readFileSync(join(cwd, 'second.html'), 'utf8');
  expect(recordInText(second)).toEqual(record);
  expect(command('report -', first.replace('<main>', '<main>b won.')).stdout).toBe(second);
});

test('report writes nothing for a false record, or one that a recount does not repeat', () => {
  const forged = command('report -', JSON.stringify({ ...record, members: ['a', 'b'] }));
  expect(forged).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('NOT VALID') });
  const unproved = createRecord({ title: 'Board', k: 1, ballots: [['a', 'b']] });
  const other = command('report -', JSON.stringify({ ...unproved, members: ['b'] }));
  expect(other).toMatchObject({ status: 3, stdout: '', stderr: expect.stringContaining('recount did not end') });
});

test('the default rule is proved, or a warning says why not', () => {
  expect(command('solve votes.json --title Board --record d.json').stdout).toMatch(/\nPROVED\./);
  expect(command('solve votes.json --title Board --algorithm greedy-cc --record d.json')).toMatchObject({
    stdout: expect.stringMatching(/\nUNDECIDED\./),
    stderr: expect.stringContaining('cannot prove who won'),
  });
});

test('the check of a board shows every candidate, with weights of any length', () => {
  const weight = '9'.repeat(80);
  const board = createRecord({
    title: 'Board',
    k: 1,
    candidates: [{ id: 'a', attributes: { ward: 'north ' } }, 'b', { id: 'c', sitting: true }],
    ballots: [{ approves: ['a'], weight }, { approves: ['a'], weight }, ['b']],
    committee: { rule: 'av', minSupport: { atLeast: 2 }, terms: [{ name: 'long', seats: 1 }] },
  });
  const { stdout, status } = command('check -', JSON.stringify(board));
  expect(status).toBe(0);
  expect(stdout).toContain(`Fingerprint: ${checkRecord(board).fingerprint}`);
  expect(stdout.replaceAll(',', '')).toMatch(/Who won:\n {2}- a\n[^]*\n {2}a +19{79}8 +ward:.* elected +long/);
  expect(stdout).toMatch(/"north[^]*\n {2}b +1 +below[^]*\n {2}c +– +sitting/);
});

test('a budget has a record whose check speaks of projects and money, and a report in any language', () => {
  const projects = [
    { id: 'park', cost: 6000 },
    { id: 'pool', cost: 7000 },
  ];
  const budget = { budget: 10_000, currency: 'EUR', candidates: projects, ballots: [['park'], ['park', 'pool']] };
  expect(command('solve - --title Town --record town.json', JSON.stringify(budget)).status).toBe(0);
  const { stdout } = command('check town.json');
  expect(stdout).toMatch(/What is funded:\n {2}- park[^]*10,000 EUR[^]*pool +1 +7,000 +not funded[^]*\nPROVED/);
  expect(stdout).not.toMatch(/seat|member|committee|candidate/i);
  const { status, stdout: report } = command('report town.json --language de');
  expect([status, report]).toEqual([0, expect.stringMatching(/<html lang="de">[^]*10\.000\s€/)]);
  expect(command('report town.json --language xx')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--language.*es, pl/),
  });
  expect(command('solve - --language de', JSON.stringify(budget))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--report'),
  });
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
