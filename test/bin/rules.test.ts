import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { KNOWN_RULES } from '../../openapi/rules.js';
import { run } from '../support/tasks.js';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();
mkdirSync(join(cwd, 'many'));
mkdirSync(join(cwd, 'empty'));
writeFileSync(join(cwd, 'board.json'), JSON.stringify(boardElection));
writeFileSync(join(cwd, 'many/.hidden'), '');
writeFileSync(join(cwd, 'many/a.json'), '{"ballots": [');
writeFileSync(join(cwd, 'many/b.csv'), 'voter,x,y\nv1,1,0\nv2,1,1');

test('compare prints tables for one election', () => {
  const { stdout, status } = command('compare board.json -k 3 --rules av,justifying-group --exclude Carl');
  expect(stdout).toMatch(
    /^In every committee\n {2}- Amir\n {2}- Bruno$[^]*Dana +x +·\n +Elif +· +x$[^]*1 +av +76 +8 +64 +70 +none$/m,
  );
  expect(status).toBe(0);
});

test('compare --json is the answer of the route', () => {
  expect(JSON.parse(command('compare board.json --json --balance gender').stdout)).toEqual(
    run('compare', { ...boardElection, committee: { balance: { attribute: 'gender' } } }),
  );
});

test('compare writes a row for each file, k and rule, and a bad one loses no other', () => {
  const { stdout, stderr, status } = command('compare many missing.pb empty board.json -k 3,1 --rules av,seqpav');
  const rows = stdout.trim().replaceAll('"', '').split('\r\n');
  expect(rows.map((row) => row.split(',').slice(0, 4).join())).toEqual([
    'file,k,rule,status',
    'many/a.json,,,error',
    'many/b.csv,3,,error',
    'many/b.csv,1,av,optimal',
    'many/b.csv,1,seqpav,feasible',
    'missing.pb,,,error',
    'empty,,,error',
    'board.json,3,av,optimal',
    'board.json,3,seqpav,feasible',
    'board.json,1,av,optimal',
    'board.json,1,seqpav,feasible',
  ]);
  expect([stderr.match(/^justify: /gm).length, status]).toEqual([4, 2]);
  expect(JSON.parse(command('compare many -k 1 --rules av --json').stdout)).toMatchObject([
    { file: 'many/a.json', error: expect.any(String) },
    { file: 'many/b.csv', k: 1, answer: { agreed: ['x'] } },
  ]);
});

test.each(['compare many --rules stv', 'solve board.json --rule stv'])('%s lists the known rules once', (line) => {
  const { stdout, stderr, status } = command(line);
  expect([stdout, stderr.split(KNOWN_RULES.join(', ')).length, status]).toEqual(['', 2, 2]);
});

test('solve takes a rule, and prints its rounds', () => {
  expect(command('solve board.json --rule seqpav --exclude Bruno').stdout).toMatch(
    /^ +Round +Winner +Votes[^]*^ +1 +Amir +30 [^]*^ +2 +Carl +26 /m,
  );
});

test('solve takes an axiom for the group', () => {
  writeFileSync(join(cwd, 'one.json'), JSON.stringify({ k: 2, ballots: [['a', 'b']] }));
  expect(JSON.parse(command('solve one.json --group-axiom ejr+ --json').stdout).group.size).toBe(2);
});

test('rules lists every rule', () => {
  expect(command('rules').stdout.match(/^[\w-]+(?=: )/gm)).toEqual(KNOWN_RULES);
});

test('count, list and structure', () => {
  expect(command('count board.json').stdout).toBe('Committees that satisfy JR: exactly 5 of 5.\n');
  expect(command('list board.json --limit 2').stdout).toMatch(/^(.+\n){2}\n2 committees. There may be more.\n$/);
  expect(command('structure many/b.csv').stdout).toMatch(/^Parent +Child\n(x +y|y +x)$/m);
});
