import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { installed } from '../support/programs.js';
import { startService } from '../support/service.js';

const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the test of a ballot on the page');
const request = {
  budget: 100_000,
  currency: 'EUR',
  candidates: Array.from({ length: 160 }, (_, i) => ({ id: `p${i}`, name: `Łąka no. ${i}.`, cost: 25_000 + i })),
  ballots: [
    ['p0', 'p1'],
    ['p0', 'p159'],
    ['p2', 'p3'],
  ],
  committee: { rule: 'equal-shares-with-av-completion' },
};

test.runIf(executablePath)(
  'the page tells a voter what their ballot got, on a phone and with no network',
  async () => {
    const [browser, service] = await Promise.all([chromium.launch({ executablePath }), startService()]);
    try {
      const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
      await page.goto(service.url);
      const file = { name: 'town.json', mimeType: 'text/plain', buffer: Buffer.from(JSON.stringify(request)) };
      await page.getByLabel('Choose the ballot file').first().setInputFiles(file);
      await page.getByRole('button', { name: 'Method', exact: true }).click();
      await page.getByRole('button', { name: 'Count the budget' }).click();
      const ballot = page.locator('.my-ballot');
      await ballot.waitFor();
      await page.context().setOffline(true);
      await ballot.getByRole('checkbox', { name: 'no. 0.' }).check();
      await ballot.getByLabel('Search the projects').fill('laka 159');
      await ballot.getByRole('checkbox', { name: 'no. 159.' }).check();
      expect(await ballot.getByRole('checkbox').count()).toBe(1);
      expect(await ballot.getByRole('status').innerText()).toBe(
        '1 of your 2 choices is funded. Your ballot started with a share of €33,333.33. It paid €12,500 in all, and had €20,833.33 left.',
      );
      await page.evaluate(axe.source);
      expect((await page.evaluate("axe.run('.my-ballot')")).violations.map(({ id }) => id)).toEqual([]);
      expect(await ballot.evaluate((node) => node.scrollWidth - node.clientWidth)).toBe(0);
    } finally {
      await Promise.all([browser.close(), service.close()]);
    }
  },
  120_000,
);
