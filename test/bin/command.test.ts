import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND } from '../../bench/processes.js';
import { boardElection } from '../../openapi/examples.js';
import { justify } from '../support/tasks.js';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();
writeFileSync(join(cwd, 'board.json'), JSON.stringify(boardElection));
writeFileSync(join(cwd, 'votes.csv'), 'voter,"Bikes, racks",\x1b[2JQuay\nv1,1,0\nv2,1,1');
writeFileSync(join(cwd, 'people.csv'), 'name,score\n"Bikes, racks",1\n\x1b[2JQuay,2');

test('solve prints the winners first', () => {
  const { stdout, status } = command('solve board.json --balance gender');
  expect(stdout).toMatch(
    /^Elected \(4 seats\)\n[^]*Dana +18 +female\n[^]*\nNot elected\n[^]*Carl .* would win on votes alone\n[^]*has 2 and .* has 2/,
  );
  expect(status).toBe(0);
});

test('solve --json is the answer of the route, and reads standard input', () => {
  const { stdout } = command(
    'solve - -k 3 --json --max gender=male:2 --exclude Elif --maximize approvals',
    JSON.stringify(boardElection),
  );
  const committee = {
    constraints: [{ attribute: 'gender', value: 'male', max: 2 }],
    exclude: ['Elif'],
    maximize: 'approvals',
  };
  expect(JSON.parse(stdout)).toEqual(justify({ ...boardElection, k: 3, committee }));
});

test('names with commas can be named, and control codes stay text', () => {
  const { stdout } = command([
    ...'solve votes.csv -k 2 --candidates people.csv --maximize score --include'.split(' '),
    'Bikes, racks',
  ]);
  expect(stdout).toMatch(/Bikes, racks +2\n.*\\u001b\[2JQuay[^]*Met: Bikes, racks must sit/);
  expect(stdout).not.toContain('\x1b');
});

test('a saved certificate checks, and fails for another k', () => {
  command('solve board.json --certificate proof.json');
  expect(command('check board.json proof.json')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Valid.*no\ssmaller.*covers JR alone/s),
  });
  expect(command('check board.json proof.json -k 3')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^NOT VALID/),
  });
});

test('generate feeds solve, and experiment prints CSV', () => {
  const election = command('generate --model ic -n 50 -m 8 -k 4 -p 0.3 --attribute gender=f,m').stdout;
  expect(JSON.parse(command('solve - --balance gender --json', election).stdout).committee.status).toBe('optimal');
  expect(
    command('experiment threshold --models ic --parameters 0.5 --sizes 1,9 --csv').stdout.trim().split('\n'),
  ).toHaveLength(3);
});

test('figures writes a chart and a table', () => {
  expect(command('figures 3 --elections 1').stdout).toMatch(/figure-3.svg\nLargest mean gap/);
  expect(readFileSync(join(cwd, 'figures/figure-3.csv'), 'utf8').trim().split('\n')).toHaveLength(1 + 160 * 3);
});

test.each([
  ['verify board.json --members Dana --axioms jr', 0, /^JR +holds/],
  ['verify board.json -k 1 --members Dana --min gender=female:1', 0, /^holds +Must give at least 1 seat/m],
  ['verify board.json -k 1 --members Dana --axioms jr --exclude Dana', 1, /^JR +holds[^]*^FAILS +Must exclude/m],
  ['verify board.json --members Amir,Bruno', 1, /FAILS.*approve Carl /s],
  ['solve board.json --min gender=female:3', 1, /No committee of 4 can/],
  ['solve board.json --min gender=female:3 --method extend', 3, /may\s+exist/],
  ['--version', 0, /^\d+\.\d+\.\d+\n$/],
  ['solve --help', 0, /Examples:/],
])('%s exits with %i', (line, status, output) => {
  expect(command(line)).toMatchObject({ status, stdout: expect.stringMatching(output) });
});

test.each([
  ['solve missing.csv', /no such file/],
  ['solve votes.csv', /Give -k, .* or a --budget/],
  ['solve board.json --min gender', /region=north:2/],
  ['solve board.json --zebra', /unknown option/],
  ['check board.json votes.csv', /holds no certificate/],
  ['experiment greedy -n 0', /^justify: -n: Must be >= 1/],
  ['solve votes.csv -k 1 --certificate ./votes.csv', /is an input/],
  ['solve votes.csv -k 1 --candidates people.csv --certificate people.csv', /is an input/],
  ['solve votes.csv -k 1 --balance gender', /with --candidates/],
  ['verify board.json', /^justify: --members is required/],
  ['figures --out votes.csv/charts', /Cannot write votes.csv\/charts/],
  ['worker', /REDIS_URL/],
])('%s is bad input, said in one line', (line, message) => {
  const { status, stdout, stderr } = command(line);
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});

test.each(['solve board.json --json', 'generate --model ic -n 5 -m 5 -p 0.5'])(
  '%s fails if its output is lost',
  (line) => {
    const readOnly = openSync(join(cwd, 'board.json'), 'r');
    const options = { cwd, stdio: ['ignore', readOnly, 'pipe'], encoding: 'utf8' };
    const { status, stderr } = spawnSync(process.execPath, [resolve(COMMAND), ...line.split(' ')], options);
    closeSync(readOnly);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write the output/)]);
  },
);
