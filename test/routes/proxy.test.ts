import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { en } from '../../messages/en/index.js';
import { installed } from '../support/programs.js';
import { startService } from '../support/service.js';

const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the browser tests of a prefix');
const PREFIX = '/tools/vote';

let service, proxy, base;
beforeAll(async () => {
  service = await startService();
  // It strips the prefix, and rewrites no answer.
  proxy = createServer((incoming, outgoing) => {
    if (!incoming.url.startsWith(`${PREFIX}/`)) return outgoing.writeHead(404).end();
    const options = { method: incoming.method, headers: { ...incoming.headers, 'x-forwarded-prefix': PREFIX } };
    const forwarded = request(service.url + incoming.url.slice(PREFIX.length), options, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(forwarded.on('error', () => outgoing.destroy()));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  base = `http://127.0.0.1:${proxy.address().port}${PREFIX}`;
});
afterAll(async () => {
  proxy.close().closeAllConnections();
  await service.close();
});

test('Location leads to the job under a prefix', async () => {
  const { headers, url } = await fetch(`${base}/jobs?k=1`, { method: 'POST', body: 'voter,a,b\nv1,0,1' });
  expect(await (await fetch(new URL(headers.get('location'), url))).json()).toMatchObject({ operation: 'justify' });
});

test.each([{}, { 'x-forwarded-prefix': '/' }, { 'x-forwarded-for': '192.0.2.1' }])(
  'with the headers %j there is no prefix, and Location can be appended to the address',
  async (headers) => {
    const answer = await service.http.post('/jobs').set(headers).send(boardElection).expect(202);
    expect(answer.headers.location).toBe(`/jobs/${answer.body.id}`);
  },
);

test.each(['/openapi.json', '/docs/json'])('the server in %s is the service', async (path) => {
  const { servers } = await (await fetch(base + path)).json();
  expect(new URL(servers[0].url, base + path).href).toBe(`${base}/`);
});

test.each(['/', '/docs', '/docs/', '/docs?a=/', '/docs/?a=1', '/docs/static/index.html'])(
  'all that %s links to is under the prefix',
  async (path) => {
    const page = await fetch(base + path);
    const links = [...(await page.text()).matchAll(/(?:href|src)="(?!data:)(.*?)"/g)].map(([, link]) => link);
    expect(links.length).toBeGreaterThan(2);
    for (const link of links)
      expect([link, (await fetch(new URL(link, page.url), { method: 'HEAD' })).status]).toEqual([link, 200]);
  },
);

describe.runIf(executablePath)('in a browser', () => {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath })));
  afterAll(() => browser.close());

  test('Swagger UI shows the body and Execute before the file options, and both work', async () => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(`${base}/docs`);
    const route = page.locator('#operations-Elect-justify');
    await route.locator('.opblock-summary-control').click();
    await route.locator('textarea').waitFor();
    const topOf = async (selector) => (await route.locator(selector).first().boundingBox()).y;
    const tops = [];
    for (const part of ['.opblock-summary', 'textarea', '.execute', '.parameters-container'])
      tops.push(await topOf(part));
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    expect(tops[2] - tops[0]).toBeLessThan(680);
    expect(await route.innerText()).toMatch(/winners are\s+committee\.members[^]*200[^]*infeasible/);

    const execute = async () => {
      const [answer] = await Promise.all([page.waitForResponse(/justify/), route.locator('.execute').click()]);
      return answer;
    };
    const answer = await execute();
    expect([answer.url(), answer.status()]).toEqual([`${base}/justify`, 200]);
    await route.locator('[data-param-name=format] select').selectOption('matrix');
    expect((await execute()).url()).toBe(`${base}/justify?format=matrix`);
    await page.close();
  });

  test('the page reaches the API and the checker', async () => {
    const page = await browser.newPage();
    await page.goto(`${base}/`);
    const example = page.getByRole('button', { name: en['page-example-board'] });
    const [imported] = await Promise.all([page.waitForResponse(/import$/), example.click()]);
    expect([imported.url(), imported.status()]).toEqual([`${base}/import`, 200]);
    await page.getByRole('button', { name: 'Check or reopen a result' }).click();
    const [checker] = await Promise.all([
      page.context().waitForEvent('response', (response) => response.url().includes('checker')),
      page.getByRole('link', { name: 'offline checker' }).click(),
    ]);
    expect([checker.url(), checker.status()]).toEqual([`${base}/checker.html`, 200]);
  });
});
