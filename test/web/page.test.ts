import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { drawn } from '../support/elections.js';
import { installed } from '../support/programs.js';
import { endless, eventually, startService, withService } from '../support/service.js';

const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the tests of the page');

describe.runIf(executablePath)('the page', () => {
  let browser, service, page, faults;
  beforeAll(async () => {
    [browser, service] = await Promise.all([chromium.launch({ executablePath }), startService()]);
  });
  afterAll(() => Promise.all([browser.close(), service.close()]));
  afterEach(async () => {
    await page.context().close();
    expect(faults).toEqual([]);
  });

  /** Any script error, policy violation or outside request fails the test. */
  async function open({ url = service.url, path = '/', width = 1000 } = {}) {
    const context = await browser.newContext({
      viewport: { width, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    [page, faults] = [await context.newPage(), []];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    page.on(
      'request',
      (request) => request.url().startsWith('http') && !request.url().startsWith(url) && faults.push(request.url()),
    );
    await page.goto(url + path);
  }

  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const unfold = (text) => page.locator('summary', { hasText: text }).click();
  const field = (label) => page.getByLabel(label).first();
  const see = (text) => page.getByText(text).first().waitFor();
  const upload = (label, content) =>
    field(label).setInputFiles({ name: 'file', mimeType: 'text/plain', buffer: Buffer.from(content) });
  const members = async () =>
    (await page.locator('.members').waitFor()) ??
    (await page.locator('.members tbody th').allInnerTexts()).map((name) => name.trim());
  const download = async (name) =>
    readFileSync(await (await Promise.all([page.waitForEvent('download'), press(name)]))[0].path(), 'utf8');

  const printedPages = async () => Number(/\/Count (\d+)/.exec(await page.pdf({ format: 'A4' }))[1]);

  async function expectAccessible() {
    await page.evaluate(
      `${axe.source}; document.querySelectorAll('details').forEach((details) => (details.open = true))`,
    );
    const { violations } = await page.evaluate('axe.run()');
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
  }

  test('takes a pasted sheet to a balanced committee, and names stay text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    await open();
    await field('Or paste').fill(`Voter\tAmir\tBruno\t${name}\n1\tx\tx\t\n2\tx\tx\t\n3\tx\t\tx\n`);
    await press('Read the pasted ballots');
    await see('Read 3 ballots and 3 candidates');
    await page.getByRole('spinbutton', { name: 'Seats' }).fill('2');
    await unfold('Candidates and their attributes');
    await field('New attribute').fill('gender');
    await press('Add the attribute');
    for (const [who, gender] of [
      ['Amir', 'male'],
      ['Bruno', 'male'],
      [name, 'female'],
    ])
      await field(`gender of ${who}`).fill(gender);
    await field('Balance by').selectOption('gender');
    await press('Find the committee');
    expect(await members()).toEqual(['Amir', name]);
    await see('Bruno would have won on votes alone');
    expect(await page.locator('img').count()).toBe(0);
    await expectAccessible();

    await press('Add a quota');
    expect(await page.locator('.result').count()).toBe(0);
    await field('At least').fill('2');
    await press('Find the committee');
    await see('No committee of 2 can give at least 2 seats to each "gender"');
  });

  test('works by keyboard alone, on a phone', async () => {
    await open({ width: 360 });
    for (const target of ['A club board', 'Find the committee']) {
      await page.getByRole('button', { name: target }).waitFor();
      for (let tabs = 0; (await page.evaluate('document.activeElement.textContent')) !== target; tabs++) {
        expect(tabs).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press('Enter');
    }
    expect(await members()).toEqual(['Dana', 'Amir', 'Bruno', 'Carl']);
    await eventually(async () =>
      expect(await page.evaluate('document.activeElement.textContent')).toBe('The committee of 4'),
    );
    await expectAccessible();
  });

  test('hands out files, a one-page report and a command, and checks what it handed out', async () => {
    await open();
    await press('Town projects');
    await press('Find the committee');
    const shown = await members();
    expect(JSON.parse(await download('Download JSON')).committee.members).toEqual(shown);
    expect(await download('Download CSV')).toContain('"Cycle lane"');
    expect(await printedPages()).toBe(1);
    await press('Copy as curl');
    await see('Copied.');
    const { stdout } = await promisify(exec)(await page.evaluate('navigator.clipboard.readText()'));
    expect(JSON.parse(stdout).committee.members).toEqual(shown);

    await field('Title of the record').fill('Budget');
    expect(JSON.parse(await download('Download the record'))).toMatchObject({ title: 'Budget', members: shown });
    const proof = await download("Download the group's proof");
    await unfold('Check a certificate');
    await upload('Drop a certificate', proof);
    await see('Its proof shows that fewer cannot');
    await upload(
      'Drop a certificate',
      JSON.stringify({ ...JSON.parse(await download('Download the certificate')), members: [] }),
    );
    await see('Not valid.');
  });

  test('audits the members that are ticked', async () => {
    await open();
    await press('A club board');
    await unfold('Audit a committee');
    await page.getByRole('checkbox', { name: 'Amir' }).check();
    await press('Audit 1 member');
    await see(/Fails: JR.*"Bruno"/);
    await page.getByRole('checkbox', { name: 'Dana' }).check();
    await press('Audit 2 members');
    await see('Holds: JR');
    await expectAccessible();
  });

  test('asks for the option that a dropped file needs', async () => {
    await open();
    const dataTransfer = await page.evaluateHandle(`{
      const transfer = new DataTransfer();
      transfer.items.add(new File(['2 1\\n3 2 1 0\\n0\\n"Quay"\\n"Mill"'], 'ranks.blt'));
      transfer;
    }`);
    await page.locator('.drop').first().dispatchEvent('drop', { dataTransfer });
    await see('Line 2: These ballots are rankings');
    await field('Ranks that approve').fill('1');
    await page.keyboard.press('Enter');
    await press('Find the committee');
    expect(await members()).toEqual(['Mill']);
  });

  test('offers the questions of a form to choose from', async () => {
    await open({ width: 360 });
    const question = 'Which of these projects should the village pay for in the coming year?';
    await upload('Drop a ballot file', `Timestamp,Street,${question}\n9:00,High,Mill;Quay\n9:01,Low,Mill`);
    await see('Line 1: Set');
    await field('Question or race').selectOption(question);
    await expectAccessible();
    await page.getByRole('button', { name: 'Read again' }).first().click();
    await see('Read 2 ballots and 2 candidates');
  });

  test('shows the progress of a long solve, and keeps its best answer when cancelled', async () => {
    await open();
    await upload('Drop a ballot file', JSON.stringify(endless));
    await press('Find the committee');
    await see(/So far, the smallest group has \d+ to \d+ members/);
    await press('Cancel');
    await see('You cancelled the count');
    expect(await members()).toHaveLength(endless.k);
  });

  test('stays small with 2,000 candidates, and prints 20 seats on one page', async () => {
    await open();
    await upload('Drop a ballot file', JSON.stringify(drawn('ic', 300, 2000, 0.01, 20)));
    await unfold('Candidates and their attributes');
    await field('Find a candidate').fill('c1999');
    await field('Standing of c1999').selectOption('include');
    await press('Find the committee');
    expect(await members()).toContain('c1999');
    expect(await page.locator('*').count()).toBeLessThan(1500);
    expect(await printedPages()).toBe(1);
  });

  test('elects by a named rule, and offers no certificate until JR holds', async () => {
    await open();
    await upload('Drop a ballot file', JSON.stringify({ k: 2, ballots: [['a', 'b'], ['a', 'b'], ['c'], ['c']] }));
    await field('Voting rule').selectOption({ label: 'Most votes' });
    await press('Find the committee');
    expect(await members()).toEqual(['a', 'b']);
    await see('The committee fails JR');
    expect(await page.locator('.result').innerText()).not.toMatch(/Download the certificate|through other members/);
    await field('Guarantee').selectOption('jr');
    await press('Find the committee');
    await see('Download the certificate');
    expect(await members()).toEqual(['a', 'c']);
  });

  test('asks for an API key when one is needed', () =>
    withService({ API_KEYS: 'a-key-of-sixteen' }, async ({ url }) => {
      await open({ url });
      await press('A club board');
      await field('API key').fill('a-key-of-sixteen');
      await press('Use this key');
      await press('Find the committee');
      expect(await members()).toHaveLength(4);
    }));

  test('Swagger UI’s example works at the first click', async () => {
    await open({ path: '/docs' });
    await page.locator('.opblock-summary-path[data-path="/justify"]').click();
    await press('Execute');
    await eventually(async () =>
      expect(await page.locator('.live-responses-table').innerText()).toMatch(/200[^]*"imbalance": 0/),
    );
  });
});
