import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();
cpSync('examples', join(cwd, 'examples'), { recursive: true });
const argumentsOf = (line) => line.match(/"[^"]*"|[^\s\\]+/g).map((word) => word.replaceAll('"', ''));
const run = (line) => command(argumentsOf(line));
const flowing = (text) => text.replace(/\s+/g, ' ');
const FILES = 'examples/board-votes.csv --candidates examples/board-candidates.csv -k 3';
const BOARD = `${FILES} --sitting-column sitting`;

const [, guide] = readFileSync('docs/for-officers.md', 'utf8').split('## A board with staggered terms');
const [, guideLine, printed] = /```sh\njustify (.*?)```\s+```text\n(.*?)```/s.exec(guide);

test('the command of the officer’s guide prints what it shows, and names the others', () => {
  const { status, stdout, stderr } = run(guideLine);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain(printed);
  expect(stdout).toContain('Sitting members, whose terms go on\n  - Hana Sato\n  - Ivo Petrov\n');
  expect(stdout).toMatch(/Kemi Bello .* would win on votes alone\n/);
  expect(stdout).toMatch(/None of the above .* sets the minimum\n +Owen Pryce .* below the minimum\n/);
});

test('the limit in the guide changes who wins, and conflicts with a higher minimum', () => {
  const unlimited = guideLine.replace('--max employer:2', '');
  const { committee } = JSON.parse(run(`${unlimited} --json`).stdout);
  expect(committee.members.toSorted()).toEqual(['Jon Ekdal', 'Kemi Bello', 'Lucia Ferro']);
  expect(flowing(run(`${unlimited} --above-share 40%`).stdout)).toMatch(
    /^Elected \(2 of 3 seats\).*1 seat stays empty/,
  );
  const { status, stdout } = run(`${guideLine} --above-share 40%`);
  expect([status, flowing(stdout)]).toEqual([1, expect.stringMatching(/^Nobody is elected.*minimum of support/)]);
});

test.each([
  ['37.5%', 2],
  ['37.49999999999999999%', 3],
  ['.375', 2],
  ['100%', 0],
  ['0%', 3],
])('a share of %s is read exactly, and seats %i', (share, seats) => {
  const { committee } = JSON.parse(run(`solve ${BOARD} --rule av --above-share ${share} --json`).stdout);
  expect(committee.members).toHaveLength(seats);
});

test('nobody may be elected, and a limit that sitting members pass is not simply called met', () => {
  const { status, stdout } = run(`solve ${FILES} --sitting "Hana Sato" --at-least 30 --max employer:0`);
  expect(status).toBe(0);
  expect(flowing(stdout)).toMatch(
    /^Nobody is elected 3 seats stay empty.*- Hana Sato.*Met, except where the sitting members.*Northwind has 1.*- 3 seats,/,
  );
  expect(stdout).not.toContain('Fairness');
});

test('compare and verify take a board', () => {
  expect(flowing(run(`compare ${BOARD} --rules av,pav --at-least 18 --term long:1 --term short:2`).stdout)).toMatch(
    /2 seats stay empty.*Jon Ekdal long long.*- Hana Sato.*Below the minimum of support - Kemi Bello/,
  );
  const { status, stdout } = run(`verify ${BOARD} --members "Jon Ekdal,Kemi Bello,Owen Pryce" --at-least 3`);
  expect([status, flowing(stdout)]).toEqual([1, expect.stringMatching(/Owen Pryce does not reach it.*- Ivo Petrov/)]);
});

test.each([16, 30])('a certificate under a minimum of %i checks with that minimum only', (least) => {
  const files = BOARD.replace(' -k 3', '');
  run(`solve ${BOARD} --at-least ${least} --certificate proof.json`);
  expect(run(`check ${files} proof.json --at-least ${least}`).status).toBe(0);
  expect(run(`check ${files} proof.json`).status).toBe(1);
});

test.each([
  ['--term a:1', /^justify: --term: The terms have 1 seat/],
  ['--term a', /--term.*"3 years:2"/],
  ['--above-share 50', /^justify: --above-share: A share lies between 0 and 1/],
  ['--above-share half', /--above-share.*0\.5 or as 50%/],
  ['--at-least many --above-share 0.5', /^justify: --at-least: /],
  ['--above-candidate Nobody', /^justify: --above-candidate: "Nobody" is not a candidate/],
  ['--sitting Hanna', /^justify: --sitting: "Hanna" is not in the list/],
  ['--sitting-column stays', /--sitting-column.*"stays"|"stays".*--sitting-column/],
  ['--sitting-column sitting --include "Hana Sato"', /^justify: --include: "Hana Sato" is a sitting member/],
])('%s is refused by its flag, with no count', (flags, message) => {
  expect(run(`solve ${FILES} ${flags}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a board is published, checked and reported afresh', () => {
  const { status, stdout } = run(`solve ${BOARD} --at-least 1 --term long:2 --term short:1 --title T --report out`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/\nPROVED\./)]);
  expect(flowing(run('check out').stdout)).toMatch(/at least 1\..*"long" has 2 seats.*Hana Sato.*sitting/);
  expect(run('report out -o again').status).toBe(0);
});

test('a flag replaces only its part of the minimum in a request file', () => {
  const request = { k: 2, ballots: [['a', 'b'], ['a']], committee: { minSupport: { atLeast: 2 } } };
  writeFileSync(join(cwd, 'request.json'), JSON.stringify(request));
  expect(JSON.parse(run('solve request.json --above-share 0.1 --json').stdout).committee.members).toEqual(['a']);
});
