import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CITY } from '../support/city.js';
import {
  download,
  executablePath,
  expectAccessible,
  field,
  open,
  page,
  press,
  see,
  unfold,
  upload,
  withBrowser,
} from '../support/page.js';

const OF_SEATS = /\b(seat\w*|committees?|candidates?|members?|elect\w*|sits?|sitting|vacan\w+|quota)\b.{0,40}/gi;

/** The file's rule funds the park and the bench, since the library is over its category's limit. It declares otherwise. */
const TOWN = [
  ...['META', 'key;value', 'budget;1000', 'currency;PLN', 'vote_type;approval', 'rule;greedy'],
  ...['min_project_score_threshold;2', 'categories;green,culture', 'budget_per_category;900,300'],
  ...['PROJECTS', 'project_id;cost;name;category;latitude;selected', '1;600;Park;green;52.21;1'],
  ...['2;400;Library;culture;52.22;1', '3;200;Bench;green;52.23;0', '4;100;Mural;culture;52.24;0'],
  ...['VOTES', 'voter_id;vote', '1;1,2', '2;1,2', '3;1,2', '4;1,4', '5;3', '6;3'],
].join('\n');

describe.runIf(executablePath)('a budget on the page', () => {
  withBrowser();

  /** With all that is folded away, and the choices of each list. Only the switch to seats may name them. */
  async function expectFitForBudget() {
    const text = await page.evaluate(`{
      const copy = document.body.cloneNode(true);
      for (const part of copy.querySelectorAll('.kind, style')) part.remove();
      for (const part of copy.querySelectorAll('*')) part.append(' ', part.ariaLabel ?? '', ' ');
      copy.textContent;
    }`);
    expect(text.match(OF_SEATS) ?? []).toEqual([]);
    await expectAccessible();
  }

  async function publish(title) {
    await field('Title of the vote').fill(title);
    return download('Publish the result');
  }

  async function expectProved(report, funded) {
    await press('Check or reopen a result');
    await upload('Choose a report', report);
    await see('Proved.');
    expect((await page.locator('.winners li > bdi').allInnerTexts()).sort()).toEqual(funded);
    await expectFitForBudget();
  }

  test('counts a Pabulib file as it says, tells what it declares, and publishes in the reader’s language', async () => {
    await open({ width: 390, locale: 'pl-PL' });
    await upload('Choose the ballot file', TOWN);
    await see('Read 6 ballots and 4 projects');
    await expectFitForBudget();
    await press('Yes, go on to the projects');
    expect(await field('Cost (PLN) of Park').inputValue()).toBe('600');
    expect(await page.getByLabel('latitude of Park').count()).toBe(0);
    await field('Also show').check();
    expect(await field('latitude of Park').inputValue()).toBe('52.21');
    await expectFitForBudget();
    await press('Go on to the method');
    await page.getByRole('radio', { name: /^Most votes, leaving no large group out/ }).check();
    await see('the result may not be the official one');
    await press('Go back to the file’s');
    await expectFitForBudget();
    await press('Count the budget');

    expect(await field('Language of the result').inputValue()).toBe('pl');
    expect(await publish('Town')).toMatch(/<html lang="pl/);
    await field('Language of the result').selectOption('en');
    await see('Only this count funds Bench. Only the file selects Library.');
    const report = await publish('Town');
    expect(report).toContain('The file declares another result');
    await expectFitForBudget();

    await page.reload();
    await expectProved(report, ['Bench', 'Park']);
    await press('Reopen it with all its settings');
    await page.getByRole('radio', { name: /^Most votes The most/, checked: true }).waitFor();
    expect(await page.getByLabel('Most money').last().inputValue()).toBe('300');
    expect(await field('Fewest approvals needed').inputValue()).toBe('2');
  }, 240_000);

  test('folds a long list of projects away, and sorts and searches it', async () => {
    const candidates = Array.from({ length: 30 }, (_, i) => ({
      id: `p${i}`,
      name: `${i === 7 ? 'Żłobek' : 'Park'} ${30 - i}`,
      cost: i + 1,
    }));
    const ballots = candidates.map((_, i) => candidates.slice(0, i + 1).map(({ id }) => id));
    await open({ width: 390 });
    await upload('Choose the ballot file', JSON.stringify({ budget: 20, candidates, ballots }));
    await press('Yes, go on to the projects');
    await press('Go on to the method');
    await press('Count the budget');
    const names = page.locator('.candidates .name:visible');
    await see('Show all 30 rows');
    expect(await names.count()).toBe(0);
    await unfold('Show all 30 rows');
    expect(await names.first().innerText()).toBe('Park 30');
    await field('Sort by').selectOption('Name');
    await expect.poll(async () => (await names.allInnerTexts()).slice(0, 2)).toEqual(['Park 1', 'Park 2']);
    await field('Sort by').selectOption('Highest cost');
    await field('Search by name').fill('zlob');
    await see('1 of 30 rows shown');
    expect(await names.allInnerTexts()).toEqual(['Żłobek 23']);
    await expectFitForBudget();
  });

  test('takes ballots and a sheet of costs to a proved report, once each amount can be used', async () => {
    await open();
    await upload('Choose the ballot file', readFileSync('examples/budget-votes.csv'));
    await press('Yes, go on to the candidates');
    const sheet = readFileSync('examples/budget-costs.csv', 'utf8').replace('35000', 'soon').replace('55000', '55.000');
    await upload('Add a candidate sheet', sheet);
    await see('Playground and Street lights have no cost.');
    await field('Decimal mark').selectOption('comma');
    await see('Street lights has no cost.');
    expect(await field('Cost of Playground').inputValue()).toBe('55 000');
    await field('Cost of Street lights').fill('35.000');
    await see('The cost of Street lights cannot be used. “35.000” can be read in two ways.');
    await expectFitForBudget();
    await field('Cost of Street lights').fill('35 000');
    await press('Go on to the method');
    await page.getByRole('textbox', { name: 'Budget' }).fill('0');
    await see('The amount in “Budget” cannot be used.');
    expect(await page.getByRole('button', { name: 'Result', exact: true }).isDisabled()).toBe(true);
    await page.getByRole('textbox', { name: 'Budget' }).fill('100000');
    await field('Currency').fill('EUR');
    await press('Count the budget');
    const report = await publish('Village');
    expect(report).not.toContain('could not be read');

    await unfold('Audit projects');
    for (const name of ['Playground', 'Street lights', 'Cycle racks'])
      await page.getByRole('group', { name: 'Tick the projects to fund' }).getByLabel(name).check();
    await press('Audit 3 projects');
    await see('The projects cost €100,000, of a budget of €100,000.');
    await see('Fails: JR');
    await unfold('Data for spreadsheets');
    const certificate = await download('Download the certificate');
    await unfold('Check a certificate');
    await upload('Choose a certificate', certificate);
    await see('Valid.');
    await expectFitForBudget();
    await expectProved(report, ['Bus shelter', 'Cycle racks', 'Playground']);
  }, 240_000);

  test('counts the seats of a file with costs on request, and warns that the costs are ignored', async () => {
    await open();
    await upload('Choose the ballot file', CITY);
    await page.getByRole('radio', { name: 'Seats' }).check();
    await press('Method');
    await field('Number of seats').fill('1');
    await press('Elect the committee');
    await field('Title of the election').fill('Seats');
    expect(await download('Publish the result')).toMatch(/costs( and the budget)? are ignored/i);
  });
});
