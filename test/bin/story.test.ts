import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Names } from '../../bin/names.js';
import { words } from '../../bin/style.js';
import { printable } from '../../bin/terminal.js';
import { paragraph, table } from '../../bin/text/layout.js';
import { en } from '../../messages/en/index.js';
import { say } from '../../messages/message.js';
import { commandInFolder } from '../support/command.js';

const { cwd, command } = commandInFolder();
const LONG = 'New benches, lamps and a drinking fountain along the whole of the old towpath, from the mill to the weir';
const project = (id, name, area) => ({ id, name, attributes: { area } });
const candidates = [
  project('p1', LONG, 'old town'),
  project('p2', 'Library', 'old town'),
  project('p3', 'Pool', 'east'),
  project('p4', 'Pool', 'west'),
];
const ballots = [['p1', 'p2'], ['p1', 'p2'], ['p1', 'p2'], ['p1'], ['p3'], ['p4']];
writeFileSync(join(cwd, 'town.json'), JSON.stringify({ k: 3, candidates, ballots }));
writeFileSync(join(cwd, 'bad.json'), JSON.stringify({ k: 1, ballots: [['a'], { approves: ['a'], weight: -1 }] }));
writeFileSync(
  join(cwd, 'form.csv'),
  "Timestamp,Who's chair?,Board\n2027/01/01 10:00,A;B,C;D\n2027/01/01 10:05,B,D;E\n",
);
writeFileSync(join(cwd, 'sheet.csv'), 'colour,size\nred,1\n');
const flowing = (text) => text.replace(/\s+/g, ' ');

test('solve tells the story in order, by name, within 80 columns', () => {
  const { stdout } = command('solve town.json --rule seqpav --max area:2 --explain');
  expect(stdout.match(/^\S.*/gm)).toEqual([
    'Elected (3 seats)',
    'Why they won',
    'Not elected',
    'Requirements',
    'A tie decided a seat',
    'Substitutes',
    'Rounds',
    'Fairness',
    'How the file was read',
  ]);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(stdout).not.toMatch(/p1|p2/);
  expect(flowing(stdout)).toContain(LONG);
  expect(flowing(stdout)).toMatch(
    /old town has 2, east has 1 and west has 0.*Pool \(id p3\) tied with Pool \(id p4\).*--lots/,
  );
});

test('a tie between two members is told if it decided a later seat', () => {
  const level = { k: 3, ballots: [['a', 'b'], ['a', 'c'], ['b'], ['c'], ['d']] };
  writeFileSync(join(cwd, 'level.json'), JSON.stringify(level));
  expect(flowing(command('solve level.json --rule seqpav --explain').stdout)).toContain(
    'a tied with b in round 1. Had b won that round, d could have been elected in place of a.',
  );
});

test('lots are not offered once drawn, and no tie is told where none was', () => {
  expect(command('solve town.json --rule pav --lots 7').stdout).toContain('The lots drawn from "7" decided.');
  expect(command('solve town.json --rule pav -k 2').stdout).not.toMatch(/\btied?\b/);
});

test('the flags of a relaxation allow a committee', () => {
  const { stdout, status } = command(['solve', 'town.json', '--min', 'area=old town:3', '--max', 'area=east:0']);
  expect([status, stdout]).toEqual([1, expect.stringContaining("  --min 'area=old town:2' \\\n  --max area=east:0\n")]);
  expect(command(['solve', 'town.json', '--min', 'area=old town:2', '--max', 'area=east:0']).status).toBe(0);
});

test('verify and compare take and show names', () => {
  expect(flowing(command('verify town.json --members p3,p4 --include Library --axioms jr').stdout)).toMatch(
    /^JR FAILS .*approve New benches.*Must include Library\. Library is not a member/,
  );
  expect(command('compare town.json --rules av --exclude Library').stdout).toMatch(/- New benches[^]*- Pool \(id p3\)/);
});

test.each([
  ['solve town.json --include Pool', /Several candidates are called "Pool". Give the id: "p3" or "p4"/],
  ['solve town.json --include title', /^justify: --include: "title" is not a candidate/],
  ['solve town.json --min area:0 --max area=north:1', /^justify: --max area=north:1: No standing/],
  ['solve town.json -k 9', /^justify: -k: .*Lower -k/],
  ['solve town.json --rule pav --maximize score', /--rule and --maximize each decide/],
  ['solve bad.json', /^justify: bad.json, ballot 2, weight: Must be/],
  ['solve form.csv -k 1 --column Board --candidates sheet.csv', /^justify: sheet.csv, line 1: .*column "id" or "name"/],
  [
    'solve form.csv -k 1',
    /Which question holds the votes\?.*\n {5}--column 'Who'\\''s chair\?'\n\n {2}2\. .*\n {5}--column Board\n$/s,
  ],
])('%s names the place and the cure', (line, message) => {
  expect(command(line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a field of the request is shown as its flag, and text that looks like one is not', () => {
  expect(words('usage-flag-with-record', { unused: 'approveTop' })).toContain('Remove --approve-top,');
  expect(words('as-written', { text: 'Set "approveTop".' })).toBe('Set "approveTop".');
});

test('the help, which is not rendered, has no slots', () => {
  const topics = Object.entries(en).filter(([code]) => code.startsWith('help-'));
  expect(topics.map(([code]) => words(code))).toEqual(topics.map(([, text]) => text));
});

test('a right-to-left name is isolated on each line that it takes', () => {
  const lines = paragraph(words('command-saved', { path: 'אבג דהו' }), '', '', 9).map(printable);
  expect(lines).toEqual(['Saved \u2068אבג\u2069', '\u2068דהו\u2069.']);
  expect(printable('a\u2068b')).toBe('a\\u2068b');
});

test('an id wins over a name, and the values of attributes are not taken for ids', () => {
  const names = new Names([
    { id: 1, name: '2' },
    { id: 2, name: 'Bo' },
  ]);
  expect(names.idsOf(['2', 'Bo'])).toEqual(['2', '2']);
  expect(names.words(say('command-met-include', { id: '2' }))).toBe('Met: Bo must sit.');
  expect(names.words(say('command-value-seats', { value: '2', seats: 1 }))).toBe('2 has 1');
});

test('wide characters align and wrap', () => {
  expect(
    table(
      ['Name', 'N'],
      [
        ['山田', '1'],
        ['Al', '10'],
      ],
    ),
  ).toEqual(['Name   N', '山田   1', 'Al    10']);
  expect(paragraph('山田太郎', '', '', 4)).toEqual(['山田', '太郎']);
});

test('a tie between committees is not told as a tie between people', () => {
  // With a elected, b's four shared ballots count for as much as c's two.
  const weighted = [
    { approves: ['a', 'b'], weight: 4 },
    { approves: ['a'], weight: 3 },
    { approves: ['c'], weight: 2 },
  ];
  writeFileSync(join(cwd, 'even.json'), JSON.stringify({ k: 2, ballots: weighted }));
  const text = flowing(command('solve even.json --rule pav').stdout);
  expect(text).toContain('A committee with c in place of b is equally good.');
  expect(text).not.toMatch(/tied with|(won|lost) a tie/);
});

test('ids that are numbers get no thousands marks', () => {
  writeFileSync(join(cwd, 'ids.json'), JSON.stringify({ k: 1, ballots: [[2718], [31415]] }));
  const { stdout } = command('solve ids.json --rule seqpav --explain');
  expect(stdout).toContain('2718 tied with 31415');
  expect(stdout).not.toMatch(/\d,\d/);
});

test('a weaker stand-in is no tie', () => {
  writeFileSync(join(cwd, 'clear.json'), JSON.stringify({ k: 1, ballots: [['a'], ['a', 'b']] }));
  expect(command('solve clear.json').stdout).toMatch(/^Elected(?!.*\btied?\b)/s);
});
