import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from './support/service.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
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

test('the README’s curl example gives the printed answer', async () => {
  const [, request, printed] = /-d '(.*?)'.*?```text\n(.*?)\n```/s.exec(readFileSync('README.md', 'utf8'));
  const { group, committee } = (await service.http.post('/justify').send(request).expect(200)).body;
  expect([{ ...group, certificate: undefined }, committee.members].map((part) => JSON.stringify(part)).join('\n')).toBe(
    printed,
  );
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
