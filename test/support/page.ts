// Drives the page in a real browser.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { installed } from './programs.js';
import { startService } from './service.js';

export const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the tests of the page');

export let page, service;
let browser, faults;

/** Gives the tests of one `describe` a browser and a service. */
export function withBrowser() {
  beforeAll(async () => {
    [browser, service] = await Promise.all([chromium.launch({ executablePath }), startService()]);
  });
  afterAll(() => Promise.all([browser.close(), service.close()]));
  afterEach(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });
}

/** Any script error, policy violation or outside request fails the test. */
export async function open({
  url = service.url,
  path = '/',
  width = 1000,
  colorScheme = 'light',
  locale = 'en-GB',
} = {}) {
  const context = await browser.newContext({
    viewport: { width, height: 800 },
    colorScheme,
    locale,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  page = await context.newPage();
  faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
  page.on(
    'request',
    (request) => request.url().startsWith('http') && !request.url().startsWith(url) && faults.push(request.url()),
  );
  await page.goto(url + path);
}

export const press = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click();
export const unfold = (text) => page.locator('summary', { hasText: text }).click();
export const field = (label) => page.getByLabel(label).first();
export const see = (text) => page.getByText(text).first().waitFor();
export const upload = (label, content, name = 'file') =>
  field(label).setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });
export const download = async (name) =>
  readFileSync(await (await Promise.all([page.waitForEvent('download'), press(name)]))[0].path(), 'utf8');

export async function expectAccessible() {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}
