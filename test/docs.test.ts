import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from './support/service.js';

const pages = [
  'README.md',
  ...['docs', 'spec'].flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`)),
].filter((name) => name.endsWith('.md'));
const examples = pages.flatMap((page) =>
  [...readFileSync(page, 'utf8').matchAll(/```json request (\S+)\n(.*?)```\s+```json answer\n(.*?)```/gs)].map(
    ([, route, request, answer], i) => ({ name: `${page}, example ${i + 1}`, route, request, answer }),
  ),
);

let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

test.each(examples)('$name gives the printed answer', async ({ route, request, answer }) => {
  const { body } = await service.http.post(route).type('json').send(request).expect(200);
  expect(body).toMatchObject(JSON.parse(answer));
});

/** Each page's first curl example, with what its jq filter prints. */
const CURL_EXAMPLES = {
  'README.md': ({ committee, candidates }) => [...committee.members, candidates[1].whyNot.message].join('\n'),
  'docs/for-developers.md': ({ committee: { members, status } }) => JSON.stringify({ members, status }),
};

test.each(Object.entries(CURL_EXAMPLES))('the curl example of %s gives the printed answer', async (page, filter) => {
  const [, request, printed] = /-d '(.*?)'.*?```text\n(.*?)\n```/s.exec(readFileSync(page, 'utf8'));
  const { body } = await service.http.post('/justify').send(request).expect(200);
  expect(filter(body)).toBe(printed);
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

test.each(pages)('the links and files that %s names exist', (page) => {
  const text = readFileSync(page, 'utf8');
  const links = [...text.matchAll(/\]\((?!http|#)([^)#]+)/g)].map(([, path]) => join(dirname(page), path));
  const results = [...text.matchAll(/`(\S+\.ts)` +\| `(\S+\.test\.ts)`/g)].flatMap(([, source, test]) => [
    `src/${source}`,
    `test/${test}`,
  ]);
  expect([...links, ...results].filter((path) => !existsSync(path))).toEqual([]);
});

const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(pages)('the headings that %s links to exist', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#]*)#([^)]+)\)/g)];
  const broken = links.filter(
    ([, path, anchor]) => !anchorsOf(path ? join(dirname(page), path) : page).includes(anchor),
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
