import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from '../support/service.js';

let service, document;
beforeAll(async () => {
  service = await startService();
  document = (await service.http.get('/openapi.json').expect(200)).body;
});
afterAll(() => service.close());

const operations = () =>
  Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
  );

test('openapi/openapi.json is what the service serves (npm run openapi rewrites it)', async () => {
  await expect(`${JSON.stringify(document, null, 2)}\n`).toMatchFileSnapshot('../../openapi/openapi.json');
});

test('it is valid OpenAPI 3.1, with an id for each operation', async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(document.openapi).toBe('3.1.0');
  expect(new Set(operations().map(({ operationId }) => operationId ?? '')).size).toBe(operations().length);
});

test('each example works, and its answer has the documented schema', async () => {
  const ajv = new Ajv2020({ strict: false, validateFormats: false });
  const posts = operations().filter(({ method }) => method === 'post');
  expect(posts).toHaveLength(13);
  for (const { path, requestBody, responses } of posts) {
    const { example, examples = { only: { value: example } } } = requestBody.content['application/json'];
    for (const { value } of Object.values(examples)) {
      expect(JSON.stringify(value)).not.toMatch(/"string"|additionalProp/);
      const { body, status } = await service.http.post(path).send(value);
      const schema = { ...responses[status]?.content['application/json'].schema, components: document.components };
      expect([path, status < 300, ajv.validate(schema, body), body.valid ?? true]).toEqual([path, true, true, true]);
    }
  }
});

async function workedExamplesOf(path) {
  const examples = Object.values(document.paths[path].post.requestBody.content['application/json'].examples);
  expect(examples.map(({ summary }) => summary)).toEqual(['A board', 'A board with terms', 'A budget']);
  const worked = [];
  for (const { description, value } of examples) {
    const { body } = await service.http.post(path).send(value).expect(200);
    worked.push({ description, answer: body });
  }
  return worked;
}

/** Each list of names that follows "elects" or "funds". */
const winnersIn = (description) =>
  [...description.matchAll(/(?:elects|funds) ((?:\w+, )*\w+ and \w+)/g)].map(([, names]) =>
    names.split(/, | and /).sort(),
  );

test.each([
  ['/justify', ({ committee }) => [committee]],
  ['/records', (record) => [record]],
  ['/compare', ({ results }) => results],
])('the worked examples of %s have the winners that they describe', async (path, resultsOf) => {
  for (const { description, answer } of await workedExamplesOf(path)) {
    expect(winnersIn(description)).toEqual(resultsOf(answer).map(({ members }) => members.toSorted()));
  }
});

test('the worked examples of /justify lose and serve for the reasons that they describe', async () => {
  const [board, trust, budget] = (await workedExamplesOf('/justify')).map(({ answer }) => answer);
  const lossOf = ({ candidates }, name) => candidates.find(({ id }) => id === name).whyNot;
  expect(lossOf(board, 'Carl').blockedBy).toEqual(['/committee/balance']);
  expect(lossOf(trust, 'Ben').blockedBy).toEqual(['/committee/constraints/0']);
  expect(trust.committee.belowMinimum).toEqual(['Eli']);
  expect(trust.committee.seats.filter(({ term }) => term === '1 year')).toMatchObject([{ id: 'Di' }]);
  expect(lossOf(budget, 'Pool').blockedBy).toEqual(['/committee/axiom']);
});

test('the worked examples of /verify fail as they describe', async () => {
  const [board, trust, budget] = (await workedExamplesOf('/verify')).map(({ answer }) => answer);
  expect(board.axioms.jr).toMatchObject({ holds: false, witness: { candidates: ['Carl'], weight: '26' } });
  expect(trust.axioms.jr.holds).toBe(true);
  expect(trust.requirements.filter(({ holds }) => !holds)).toMatchObject([{ pointer: '/committee/constraints/0' }]);
  expect(budget.axioms.jr).toMatchObject({ holds: false, witness: { candidates: ['Orchard'], weight: '60' } });
});

test('a generated TypeScript client compiles, and calls the service', async () => {
  mkdirSync('node_modules/.cache', { recursive: true });
  const folder = mkdtempSync('node_modules/.cache/client-');
  writeFileSync(
    join(folder, 'schema.d.mts'),
    astToString(await openapiTypescript(document, { defaultNonNullable: false })),
  );
  writeFileSync(
    join(folder, 'client.mts'),
    `import createClient from 'openapi-fetch';
     import type { components, paths } from './schema.mjs';
     const ballots: components['schemas']['Ballot'][] = [['a', 7], { approves: ['a'], weight: '2.5' }];
     type Schemas = components['schemas'];
     export const winners = (job: Schemas['Job']) => job.operation === 'justify' && job.result?.committee.members;
     export const known: Schemas['Problem']['code'] = 'unknown-candidate';
     // @ts-expect-error
     export const misspelt: Schemas['Problem']['code'] = 'unknown-candidat';
     export async function elect(baseUrl: string): Promise<string[] | undefined> {
       const body = { k: 1, ballots, candidates: [7, { id: 'a', attributes: { gender: 'female' } }] };
       const { data } = await createClient<paths>({ baseUrl }).POST('/justify', { body });
       return typeof data === 'object' ? data.group.members : undefined;
     }`,
  );
  try {
    const flags = ['--ignoreConfig', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    execFileSync('node_modules/.bin/tsc', [...flags, join(folder, 'client.mts')], { stdio: 'inherit' });
    const { elect } = await import(join(process.cwd(), folder, 'client.mjs'));
    expect(await elect(service.url)).toEqual(['a']);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
