import { afterAll, beforeAll, expect, test } from 'vitest';
import { startService } from '../support/service.js';

let service;
beforeAll(async () => (service = await startService()) && undefined);
afterAll(() => service.close());

test('openapi/openapi.json is what the service serves (npm run openapi rewrites it)', async () => {
  const { body } = await service.http.get('/openapi.json').expect(200);
  await expect(`${JSON.stringify(body, null, 2)}\n`).toMatchFileSnapshot('../../openapi/openapi.json');
});

test('Swagger UI names no outside address', async () => {
  const page = await service.http.get('/docs').expect(200);
  const script = await service.http.get('/docs/static/swagger-initializer.js').expect(200);
  expect(page.text).not.toMatch(/(src|href)="(https?:)?\/\//);
  expect(script.text).toMatch(/"?validatorUrl"?: ?null/);
});
