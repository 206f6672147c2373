import { readdirSync, readFileSync } from 'node:fs';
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
