import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { commandInFolder } from './support/command.js';
import { startService } from './support/service.js';

const FOLDERS = [
  'bench',
  'bin',
  'checker',
  'examples',
  'messages',
  'openapi',
  'operations',
  'report',
  'routes',
  'spec',
  'src',
  'test',
  'web',
  'workers',
];

/** At the top, only the files themselves, since the folders there include node_modules. */
const filesIn = (folders) =>
  folders.flatMap((folder) => readdirSync(folder, { recursive: folder !== '.' }).map((name) => join(folder, name)));

const pages = filesIn(['.', 'docs', 'spec']).filter((name) => name.endsWith('.md'));
const examples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/```json request (\S+)\n(.*?)```\s+```json answer\n(.*?)```/gs)].map(
    ([, route, request, answer], i) => ({ name: `${page}, example ${i + 1}`, route, request, answer }),
  ),
);

const { cwd, command } = commandInFolder();
let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

test.each(examples)('$name gives the printed answer', async ({ route, request, answer }) => {
  const { body } = await service.http.post(route).type('json').send(request).expect(200);
  expect(body).toMatchObject(JSON.parse(answer));
});

test('the first call of the developer’s guide gives the printed answer', async () => {
  const [, request, printed] = /-d '(.*?)'.*?```text\n(.*?)\n```/s.exec(readFileSync('docs/api.md', 'utf8'));
  const { members, status } = (await service.http.post('/justify').send(request).expect(200)).body.committee;
  expect(JSON.stringify({ members, status })).toBe(printed);
});

test('the commands of the README elect the club’s board, and prove it', () => {
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  const lines = readFileSync('README.md', 'utf8')
    .replaceAll('\\\n', '')
    .match(/(?<=^justify ).*/gm);
  expect(lines).toHaveLength(2);
  for (const line of lines) {
    const { status, stdout } = command(line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', '')));
    expect([status, stdout]).toEqual([0, expect.stringContaining('Ben Okoro')]);
  }
});

test('the club in the officer’s guide has the winners, the loser and the substitute that it names', async () => {
  const committee = { rule: 'pav', axiom: 'jr', constraints: [{ attribute: 'gender', value: 'woman', min: 2 }] };
  const { body } = await service.http
    .post('/justify')
    .attach('file', 'examples/club-votes.csv')
    .attach('candidates', 'examples/club-candidates.csv')
    .field('options', JSON.stringify({ k: 4, column: 'Who should sit on the board?', committee, explain: true }))
    .expect(200);
  const entryOf = (list, name) => list.find(({ id }) => id === name);
  expect(body.election).toMatchObject({ ballots: 40, candidates: 7 });
  expect(body.committee.members.toSorted()).toEqual(['Asha Rao', 'Ben Okoro', 'Cleo Marsh', 'Dev Patel']);
  expect(entryOf(body.candidates, 'Emil Novak').whyNot.blockedBy).toEqual(['/committee/constraints/0']);
  expect(entryOf(body.committee.seats, 'Cleo Marsh').substitute).toBe('Greta Lind');
});

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

const resolves = (path, anchor) => existsSync(path) && (!anchor || anchorsOf(path).includes(anchor));

test.each(pages)('the links of %s lead to a file and a heading', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, path, anchor]) => !resolves(path ? join(dirname(page), path) : page, anchor));
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(pages)('the source files and folders that %s names exist', (page) => {
  const text = readFileSync(page, 'utf8');
  const paths = text.match(new RegExp(`(?<=\`)(${FOLDERS.join('|')})/[\\w./-]+(?=\`)`, 'g')) ?? [];
  const results = [...text.matchAll(/`(\S+\.ts)` +\| `(\S+\.test\.ts)`/g)].flatMap(([, source, test]) => [
    `src/${source}`,
    `test/${test}`,
  ]);
  expect([...paths, ...results].filter((path) => !existsSync(path))).toEqual([]);
});

test('the pages that comments, messages and settings name exist', () => {
  const sources = filesIn(['.', ...FOLDERS]).filter((path) => /\.(tsx?|html|css|yml)$/.test(path));
  const mentions = sources.flatMap((source) => [
    ...readFileSync(source, 'utf8').matchAll(/\b((?:docs|spec)\/[\w/-]+\.md)(?:#([\w-]+))?/g),
  ]);
  expect(mentions).not.toEqual([]);
  expect(mentions.filter(([, path, anchor]) => !resolves(path, anchor)).map(([mention]) => mention)).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(pages.filter((page) => page.startsWith('docs/') && !readme.includes(`(${page})`))).toEqual([]);
});
