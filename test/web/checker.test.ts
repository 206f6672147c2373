import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { checkRecord, createRecord, justify } from '../../index.js';
import { localStyle } from '../../messages/languages.js';
import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { boardElection } from '../../openapi/examples.js';
import { reportHtml } from '../../report/html.js';
import { installed } from '../support/programs.js';
import { startService } from '../support/service.js';

const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the tests of the checker');
const FILE = 'dist/checker.html';
const SEAT_WORDS = /\b(seat|member|committee|candidate)/i;
const title = '<img src=x onerror=alert(1)> Board';
const record = createRecord({ ...boardElection, title, committee: { rule: 'pav', balance: { attribute: 'gender' } } });

const curled = (text) => text.replace(/"(.*?)"/g, '“$1”');
const projects = Array.from({ length: 160 }, (_, i) => ({ id: `p${i}`, name: `Łąka ${i}`, cost: 25_000 + i }));
const town = createRecord({
  title: 'Town',
  date: '2027-03-14',
  budget: 100_000,
  currency: 'EUR',
  maxApprovals: 3,
  candidates: projects,
  ballots: [
    ['p0', 'p1'],
    ['p0', 'p159'],
    ['p2', 'p3'],
  ],
  committee: { rule: 'equal-shares-with-av-completion' },
  proof: true,
});

test('the checker is readable, and holds no solver', () => {
  const html = readFileSync(FILE, 'utf8');
  expect(html).toContain('function checkRecord(');
  expect(html).not.toMatch(/\/\/ (src|operations|openapi)\/|WebAssembly|new Function|unsafe-/);
});

describe.runIf(executablePath)('the checker', () => {
  let browser, page, faults;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath })));
  afterAll(() => browser.close());
  afterEach(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });

  async function open(url = pathToFileURL(FILE).href, options = {}) {
    const context = await browser.newContext({ offline: url.startsWith('file:'), ...options });
    [page, faults] = [await context.newPage(), []];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => line.type() === 'error' && faults.push(line.text()));
    page.on(
      'request',
      (request) => request.url() === url || /^(blob|data):/.test(request.url()) || faults.push(request.url()),
    );
    await page.goto(url);
  }
  const verdict = () => page.locator('.verdict:not(.busy)').innerText();
  async function verdictOn(content) {
    const buffer = Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
    await page.locator('#file').setInputFiles({ name: 'record.json', mimeType: 'text/plain', buffer });
    return verdict();
  }

  test.each(['light', 'dark'])(
    'proves a true record from a file, in %s, and its title stays text',
    async (colorScheme) => {
      await open(undefined, { colorScheme, viewport: { width: 380, height: 800 } });
      expect(await verdictOn(record)).toMatch(/^PROVED/);
      expect(await page.locator('h2').innerText()).toBe(title);
      expect(await page.locator('.winners li').allInnerTexts()).toEqual(record.members);
      expect(await page.locator('.checks span').allInnerTexts()).toEqual(
        checkRecord(record).checks.map(({ message }) => curled(message)),
      );
      expect(await page.locator('main').innerText()).toMatch(
        /ballots that were cast[^]*as even as possible in “gender”/,
      );
      expect(await page.locator('tbody tr').count()).toBe(boardElection.candidates.length);
      expect(await page.locator('dd').last().innerText()).toBe(checkRecord(record).fingerprint);
      await page.evaluate(axe.source);
      expect((await page.evaluate('axe.run()')).violations.map(({ id }) => id)).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
    },
  );

  test("gives the library's reason for a forged, damaged or unproved record", async () => {
    await open();
    const loser = boardElection.candidates.find(({ id }) => !record.members.includes(id)).id;
    for (const bad of [
      { ...record, members: record.members.with(0, loser) },
      { ...record, members: ['Nobody'] },
      { ...record, request: { ...record.request, k: 'two' } },
      { ...record, request: { ...record.request, quota: 'other' } },
      { ...record, extra: 1 },
      { ...record, version: 99 },
      {},
    ]) {
      expect(await verdictOn(bad)).toBe(`NOT VALID. ${curled(checkRecord(bad).reason)}`);
    }
    expect(await verdictOn({ ...record, proof: undefined })).toMatch(/^UNDECIDED.*no proof/);
    expect(await verdictOn(JSON.stringify(record).slice(0, 200))).toMatch(/^NOT VALID.*cut short/);
    expect(await page.locator('#details').innerText()).toBe('');
  });

  test('takes a report, and says that it verifies only the record inside', async () => {
    await open();
    const report = reportHtml({ request: record.request, answer: justify(record.request) }, record);
    expect(await verdictOn(report)).toMatch(/^PROVED/);
    expect(await page.locator('.note').innerText()).toMatch(/Only the record is checked. The text of a report/);
    expect(await page.locator('.winners li').allInnerTexts()).toEqual(record.members);

    const loser = boardElection.candidates.find(({ id }) => !record.members.includes(id)).id;
    const forged = report.replace(`"members":["${record.members[0]}"`, `"members":["${loser}"`);
    expect(await verdictOn(forged)).toMatch(/^NOT VALID/);
    for (const page of ['<p>No record</p>', report + forged, report.slice(0, -200)])
      expect(await verdictOn(page)).toMatch(/^NOT CHECKED.*exactly one whole record/);
  });

  test('tells a voter what their ballot got, on a phone, and of a budget speaks of no seats', async () => {
    await open(undefined, { viewport: { width: 390, height: 800 } });
    expect(await verdictOn(town)).toMatch(/^PROVED/);
    const tick = (name) => page.getByRole('checkbox', { name }).check();
    await tick('(p0)');
    await page.getByLabel('Search the projects').fill('laka 159');
    expect(await page.getByRole('checkbox').count()).toBe(1);
    await tick('(p159)');
    expect(await page.locator('.my-ballot .note').innerText()).toBe(
      '1 of your 2 choices is funded. Your ballot started with a share of €33,333.33. It paid €12,500 in all, and had €20,833.33 left.',
    );
    expect(await page.locator('.fates span').allInnerTexts()).toEqual([
      'Funded for €25,000. Your ballot paid €12,500.',
      'Not funded.',
    ]);
    expect(await page.locator('body').innerText()).not.toMatch(SEAT_WORDS);
    await page.evaluate(axe.source);
    expect((await page.evaluate('axe.run()')).violations.map(({ id }) => id)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
    await page.getByRole('button', { name: 'Clear the ticks' }).click();
    expect(await page.locator('.fates li, .ticks :checked').count()).toBe(0);

    for (const forged of [
      { ...town, members: ['p9'] },
      { ...town, members: ['p0', 'p0'] },
      { ...town, request: { ...town.request, ballots: [['nobody']] } },
      { ...town, request: { ...town.request, candidates: town.request.candidates.map(({ id }) => ({ id })) } },
    ]) {
      expect(await verdictOn(forged)).toMatch(/^NOT VALID/);
      expect((await page.locator('body').innerText()).replace(/\/request\S+/g, '')).not.toMatch(SEAT_WORDS);
      expect(await page.locator('.my-ballot').count()).toBe(0);
    }
  });

  test("starts in the reader's language, and changes it without a new check or losing a tick", async () => {
    await open(undefined, { locale: 'de-CH' });
    let checks = 0;
    page.on('worker', () => checks++);
    expect(await page.locator('option').allInnerTexts()).toEqual([
      'English',
      'Deutsch',
      'Français',
      'Español',
      'Polski',
    ]);
    expect(await page.getAttribute('html', 'lang')).toBe('de');
    await verdictOn(town);
    await page.getByRole('checkbox', { name: '(p0)' }).check();
    for (const [tag, ...expected] of [
      ['de', '100.000 €', '33.333,33 €', '14. März 2027'],
      ['fr', '100 000 €', '33 333,33 €', '14 mars 2027'],
      ['es', '100.000 €', '33.333,33 €', '14 de marzo de 2027'],
      ['pl', '100 000 €', '33 333,33 €', '14 marca 2027'],
      ['en', '€100,000', '€33,333.33', '14 March 2027'],
    ]) {
      await page.locator('#language').selectOption(tag);
      const inLanguage = (code) => inWords(say(code), { ...API_STYLE, ...localStyle(tag) });
      expect(await page.getAttribute('html', 'lang')).toBe(tag);
      expect(await page.title()).toBe(inLanguage('checker-title'));
      expect(await page.locator('h1').textContent()).toBe(inLanguage('checker-heading'));
      const text = (await page.locator('main').innerText()).replace(/\s/g, ' ');
      for (const figure of expected) expect(text).toContain(figure);
    }
    expect(checks).toBe(1);
  });

  test('draws the same lots as the library', async () => {
    await open();
    const ids = ['Zoë', 'Łucja', '李', 'a', 'b', 'c', 'd', 'e'];
    const drawn = createRecord({ title, k: 3, ballots: [ids], lots: 'dés 🎲 4-1-6', committee: { rule: 'av' } });
    expect(await verdictOn(drawn)).toMatch(/^PROVED/);
    expect(await verdictOn({ ...drawn, request: { ...drawn.request, lots: 'other' } })).toMatch(/^NOT VALID/);
  });

  test('is served by the service, and takes a dropped file', async () => {
    const service = await startService();
    try {
      await open(`${service.url}/checker.html`);
      const dataTransfer = await page.evaluateHandle((text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'record.json'));
        return transfer;
      }, JSON.stringify(record));
      await page.dispatchEvent('body', 'drop', { dataTransfer });
      expect(await verdict()).toMatch(/^PROVED/);
    } finally {
      await service.close();
    }
  });
});
