import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CITY } from '../support/city.js';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();
cpSync('examples', join(cwd, 'examples'), { recursive: true });
mkdirSync(join(cwd, 'cities'));
for (const path of ['city.pb', 'cities/a.pb', 'cities/b.pb']) writeFileSync(join(cwd, path), CITY);
const run = (line) => command(line.match(/"[^"]*"|[^\s\\]+/g).map((word) => word.replaceAll('"', '')));
const funded = (line) => JSON.parse(run(`solve ${line} --json`).stdout).committee.members.toSorted();
const flowing = (text) => text.replace(/\s+/g, ' ');
const FILES = 'examples/budget-votes.csv --candidates examples/budget-costs.csv';
const TOWN = `${FILES} --budget 100000`;
const guide = readFileSync('docs/for-budget-officers.md', 'utf8');

test('the commands of the guide print what it shows', () => {
  const steps = guide.split('```sh\n').filter((part) => part.startsWith('justify '));
  const printed = steps.map((part) => [...part.matchAll(/```text\n(.*?)\n```/gs)].map(([, text]) => text));
  expect(printed.map(({ length }) => length)).toEqual([1, 1]);
  steps.forEach((part, i) => {
    const { status, stdout, stderr } = run(part.split('```')[0].slice('justify '.length));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).not.toMatch(/seat|elected|committee/i);
    for (const text of printed[i]) expect(stdout).toContain(text);
  });
});

test('the guide shows the whole sheet, and each of its conditions is taken', () => {
  expect(readFileSync('examples/budget-costs.csv', 'utf8')).toBe(/```csv\n(.*?)```/s.exec(guide)[1]);
  const conditions = [...guide.split('## Your own conditions')[1].matchAll(/`(--.*?)`/g)].map(([, flags]) => flags);
  expect(conditions.map((flags) => funded(`${TOWN} --rule greedy ${flags}`).join())).toEqual([
    'Bus shelter,Cycle racks,Playground',
    'Orchard,Playground',
    ...Array(3).fill('Cycle racks,Playground,Street lights'),
  ]);
});

test('most votes says whom it leaves out, and the guarantee of JR says why a project lost', () => {
  expect(flowing(run(`solve ${TOWN} --rule greedy`).stdout)).toMatch(
    /fails JR: supporters of Bus shelter with 14 votes/,
  );
  expect(flowing(run(`solve ${TOWN} --explain`).stdout)).toMatch(/Orchard costs 40,000\D*, and 15,000\D* was left/);
});

test('amounts are read as people write them, and an unclear one is refused', () => {
  expect(run(`solve ${FILES} --budget "100 000,50 zł"`).stdout).toContain('of 100,000.50 zł');
  expect(run('solve city.pb --budget €900').stderr).toContain('Give both in one currency');
  for (const flags of ['--budget lots', '--budget 100000 --max-cost district']) {
    const { status, stderr } = run(`solve ${FILES} ${flags}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(flags.split(' ').at(-2))]);
  }
});

test('conditions that conflict fund nothing, and a faulty one is named by its flag', () => {
  const { status, stdout } = run(`solve ${TOWN} --min-cost district:40000`);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^No result meets the requirements/)]);
  expect(run(`solve ${TOWN} --max district:2 --max-cost ward:5`).stderr).toContain('--max-cost ward:5');
});

test('a Pabulib file gives its own result, which flags change field by field and -k sets aside', () => {
  const { stdout } = run('solve city.pb');
  expect(stdout).toMatch(/^Funded: 2 projects, for 1,000 PLN of 1,000 PLN/);
  expect(flowing(stdout)).toContain('The result fails JR');
  expect(stdout).not.toMatch(/latitude|52\.2/);
  expect(funded('city.pb --axiom jr')).toEqual(['1', '3']);
  expect(funded('city.pb --budget 600')).toEqual(['1']);
  expect(funded('city.pb -k 3')).toEqual(['1', '2', '3']);
});

test('a Pabulib file gets a record that is proved', () => {
  for (const line of ['solve city.pb --report out', 'solve city.pb --record out', 'record city.pb -o out'])
    expect(run(`${line} --title Budget`)).toMatchObject({ status: 0, stdout: expect.stringMatching(/\nPROVED\./) });
});

test('a folder of budgets is compared in money, or in seats with -k', () => {
  const { stdout } = run('compare missing.pb cities');
  const rows = stdout.trim().split('\n');
  expect([rows.length, rows[0]]).toEqual([8, expect.stringMatching(/"budget".*"cost".*"jr","ejr\+","message"/)]);
  const seats = run('compare cities -k 1,2 --rules av');
  expect([seats.status, seats.stdout.trim().split('\n').length]).toEqual([0, 5]);
  writeFileSync(join(cwd, 'seats.json'), '{"k": 1, "ballots": [["a"]]}');
  const mixed = run('compare city.pb seats.json');
  expect([mixed.status, mixed.stderr]).toEqual([2, expect.stringContaining('both seats and budgets')]);
});

test('verify fails projects that cost more than the budget', () => {
  const { status, stdout } = run('verify city.pb --members Park,Library,Bench');
  expect([status, flowing(stdout)]).toEqual([1, expect.stringContaining('1,200 PLN, which is MORE than the budget')]);
  expect(run('verify city.pb --members Park,Bench --axioms jr').status).toBe(0);
});

test.each([
  ['', 'Valid: the projects satisfy JR for a budget of 1,000 PLN.'],
  ['-k 2', 'Valid: the members satisfy JR for k = 2'],
])('the certificate of "solve city.pb %s" is checked against the file alone', (flags, verdict) => {
  run(`solve city.pb ${flags} --certificate proof.json`);
  const { status, stdout } = run('check city.pb proof.json');
  expect([status, stdout]).toEqual([0, expect.stringContaining(verdict)]);
});

test('the rules for a budget are listed', () => {
  expect(run('rules --for budget').stdout).toContain('equal-shares-add1u: Equal Shares');
});
