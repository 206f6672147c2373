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
    const { body, status } = await service.http.post(path).send(requestBody.content['application/json'].example);
    const schema = { ...responses[status]?.content['application/json'].schema, components: document.components };
    expect([path, status < 300, ajv.validate(schema, body), body.valid ?? true]).toEqual([path, true, true, true]);
  }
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
