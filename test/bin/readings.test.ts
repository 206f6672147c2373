import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Command } from 'commander';
import { describe, expect, test } from 'vitest';
import { COMMAND } from '../../bench/processes.js';
import { readsFile } from '../../bin/elections.js';
import { shellFlags } from '../../bin/flags.js';
import { commandInFolder } from '../support/command.js';
import { installed } from '../support/programs.js';

const script = process.platform === 'linux' && installed(['script'], 'the tests on a terminal');
const { cwd, command } = commandInFolder();
writeFileSync(join(cwd, 'across.csv'), 'Candidate,v1,v2,v3,v4\nQuay,1,1,1,0\nMill,1,0,0,1\nPark,0,1,0,0');

test.each([
  {},
  { votersAcross: true, ignoreRows: [] },
  { votersAcross: false, separator: 'space', agree: -1, headerRows: 0, approveTop: 'all', column: '3' },
  { choiceColumns: ['Bikes, racks', "Bo's $HOME"], approveTop: 2 },
  { approveMarks: ['0,5', '1'], ignoreRows: [''], ignoreColumns: ['a', ' b'], candidateColumns: ['["a"]'] },
  { choiceColumns: ['two\nlines'] },
])('the printed flags give %j back through a shell', (options) => {
  const { stdout } = spawnSync('sh', ['-c', `printf '%s\\0' x ${shellFlags(options)}`], { encoding: 'utf8' });
  const args = stdout.split('\0').slice(1, -1);
  expect(readsFile(new Command()).exitOverride().parse(args, { from: 'user' }).opts()).toEqual(options);
});

test('a refusal lists the readings with their leaders and flags', () => {
  const { stderr, status } = command('solve across.csv -k 1');
  expect(stderr).toMatch(/\d\. Each voter has a column.*\n.*out of 4: .*Quay.* with 3.*\n +--voters-across\n/);
  expect(stderr).toContain('--no-voters-across');
  expect(status).toBe(2);
});

describe.runIf(script)('a terminal', () => {
  const env = { ...process.env, NODE: process.execPath, JUSTIFY: resolve(COMMAND) };
  const typing = (input, line = 'solve across.csv -k 1') =>
    spawnSync(script, ['-qec', `"$NODE" "$JUSTIFY" ${line}`, '/dev/null'], { cwd, env, input, encoding: 'utf8' });

  test('is asked until it picks a reading, and the count goes on', () => {
    const [, number] = /(\d)\. Each voter has a column/.exec(command('solve across.csv -k 1').stderr);
    const { stdout, status } = typing(`9\n${number}\n`);
    expect(stdout).toMatch(/next time, add:\s+--voters-across\s[^]*Elected[^]*Quay/);
    expect(status).toBe(0);
  });

  test('stops at an empty answer', () => {
    const { stdout, status } = typing('\n');
    expect(stdout).toContain('No reading was chosen');
    expect(status).toBe(2);
  });

  test.each(['solve - -k 1 < across.csv', 'compare across.csv across.csv -k 1'])('is not asked by %s', (line) => {
    const { stdout, status } = typing('', line);
    expect(stdout).toContain('Add the flags of the one that is right');
    expect(status).toBe(2);
  });
});
