import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { COMMAND } from '../../bench/processes.js';
import { printableLines } from '../../bin/terminal.js';
import { installed } from '../support/programs.js';

const script = process.platform === 'linux' && installed(['script'], 'the tests on a terminal');
const NAME = 'a\x1b[2J\x9b\x7f\u202eb';
const cwd = mkdtempSync(join(tmpdir(), 'justify-terminal-'));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, 'votes.json'), JSON.stringify({ k: 1, ballots: [[NAME]] }));

const env = { ...process.env, NAME, NODE: process.execPath, JUSTIFY: resolve(COMMAND) };
const run = (program, flag, line, ...more) =>
  spawnSync(program, [flag, `"$NODE" "$JUSTIFY" ${line}`, ...more], { cwd, env, encoding: 'utf8' }).stdout;

test('lines and tabs stay, a lone return does not, and JSON keeps its meaning', () => {
  expect(printableLines('a\tb\r\nc\rd\n')).toBe('a\tb\r\nc\\u000dd\n');
  expect(JSON.parse(printableLines(JSON.stringify(NAME)))).toBe(NAME);
});

test('a pipe gets the names as they are', () => {
  expect(run('sh', '-c', 'solve votes.json --csv')).toContain(NAME);
  expect(run('sh', '-c', 'solve votes.json --json')).toContain(JSON.stringify(NAME));
});

describe.runIf(script)('a terminal gets no control character', () => {
  test.each([
    'solve votes.json',
    'solve votes.json --csv',
    'solve votes.json --json',
    'list votes.json --csv',
    'compare votes.json --csv',
    'convert votes.json --to matrix',
    'convert votes.json --to matrix -o /dev/stdout',
    'generate --model ic -n 1 -m 1 -p 1 --attribute "x=$NAME"',
    'solve "$NAME"',
    'solve votes.json "--$NAME"',
  ])('from %s', (line) => {
    // The progress line is the command's own.
    const shown = run(script, '-qc', line, '/dev/null').replaceAll('\r\x1b[K', '');
    expect(shown).toContain('\\u009b\\u007f\\u202eb');
    expect(shown.replace(/\r*\n/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});
