import { exec } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { drawn } from '../support/elections.js';
import {
  download,
  executablePath,
  expectAccessible,
  field,
  open,
  page,
  press,
  see,
  service,
  unfold,
  upload,
  withBrowser,
} from '../support/page.js';
import { endless, eventually, withService } from '../support/service.js';

const QUESTION = 'Whom do you want on the board?';
const votes = (voters, choices) => Array(voters).fill(choices);
const FORM = [
  `Timestamp,Email Address,Your street,Which days suit you?,${QUESTION}`,
  ...[...votes(5, 'Amir;Bruno;Carl'), ...votes(2, 'Amir;Bruno'), ...votes(3, 'Amir;Dana'), ...votes(2, 'Elif')].map(
    (choices, i) =>
      `2027/03/01 9:${10 + i}:00,voter${i}@example.org,${i % 2 ? 'High' : 'Low'},${i % 3 ? 'Mon;Tue' : 'Tue'},${choices}`,
  ),
].join('\n');
const SHEET = 'Name,Gender\nAmir,man\nBruno,man\nCarl,man\nDana,woman\nElif,woman';

describe.runIf(executablePath)('the page', () => {
  withBrowser();

  const least = () => page.getByRole('spinbutton', { name: 'At least' });
  const expectElected = (names) =>
    eventually(async () => expect((await page.locator('.elected .name').allInnerTexts()).sort()).toEqual(names));
  const elect = async () => {
    await press('Method');
    await press('Elect the committee');
  };

  async function limitWomen(seats) {
    await press('Add a limit');
    await field('Seats for').selectOption('woman');
    await least().fill(seats);
  }

  test('takes a form’s export to a published report, which is checked offline and reopened for a vacancy', async () => {
    await open();
    await expectAccessible();
    await upload('Choose the ballot file', FORM);
    await see('How should this file be read?');
    await see(/Most approved, out of 12: .*Amir.* with 10/);
    expect(await page.locator('main').innerText()).not.toMatch(/"column"/);
    expect(await page.locator('.error').count()).toBe(0);
    await expectAccessible();
    await press(/^The votes are in .*Whom do you want/);
    await see('Read 12 ballots and 5 candidates');
    expect(await field(`Role of ${QUESTION}`).inputValue()).toBe('choices');
    await press('Yes, go on to the candidates');
    await upload('Add a candidate sheet', SHEET);
    await field('Gender of Dana').waitFor();
    await expectAccessible();
    await press('Go on to the method');
    await field('Number of seats').fill('3');
    await limitWomen('2');
    await expectAccessible();
    await press('Elect the committee');
    await expectElected(['Amir', 'Dana', 'Elif']);
    await field('Title of the election').fill('Board 2027');
    const report = await download('Publish the result');
    expect(report).not.toContain('example.org');
    await expectAccessible();

    await unfold('Data for spreadsheets');
    const { seats } = JSON.parse(await download('Download JSON')).committee;
    expect(seats.find(({ id }) => id === 'Amir').substitute).toBe('Bruno');

    const warned = [];
    page.on('dialog', (dialog) => (warned.push(dialog.type()), dialog.accept()));
    await page.goto(pathToFileURL(resolve('dist/checker.html')).href);
    expect(warned).toEqual(['beforeunload']);
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'r.html', mimeType: 'text/html', buffer: Buffer.from(report) });
    await page
      .getByRole('status')
      .getByText(/^proved/i)
      .first()
      .waitFor();

    await page.goto(service.url);
    await press('Check or reopen a result');
    await upload('Choose a report', report.replace(/"members":\["Amir"/, '"members":["Carl"'));
    await see('Not valid.');
    await upload('Choose a report', report);
    await see('Proved.');
    await expectAccessible();
    await field('Who leaves?').selectOption('Amir');
    await press('Fill the vacancy');
    await see('Bruno takes the vacant seat.');
    await expectElected(['Bruno', 'Dana', 'Elif']);
    const vacancyReport = await download('Publish the result');
    await press('Undo');
    await expectElected(['Amir', 'Dana', 'Elif']);
    // Nobody can replace a woman here.
    await press('Fill the vacancy of Dana');
    await see('Apply this change and elect');
    await see('Nobody can come in');

    await press('Check or reopen a result');
    await upload('Choose a report', vacancyReport);
    await see('Amir has left.');
    await press('Reopen it with all its settings');
    await expectElected(['Bruno', 'Dana', 'Elif']);
    await see('Dana and Elif stay, because they won the earlier election “Board 2027”');
  }, 240_000);

  test('takes a board with a sitting member, a minimum and terms to a proved report and a vacancy', async () => {
    await open();
    await upload('Choose the ballot file', FORM);
    await press(/^The votes are in .*Whom do you want/);
    await press('Yes, go on to the candidates');
    await upload('Add a candidate sheet', 'Name,Firm,Stays\nAmir,A,\nBruno,B,\nCarl,C,\nDana,D,\nElif,E,\nSam,B,yes');
    await field('Firm of Sam').waitFor();
    await unfold('Is anyone still sitting?');
    await field('Column of sitting members').selectOption('Stays');
    await page.getByRole('checkbox', { name: 'Sam', checked: true }).waitFor();
    await expectAccessible();
    await press('Go on to the method');
    await field('Number of seats').fill('2');
    await unfold('Is there a minimum of support?');
    await field('More than this percentage').fill('20');
    await unfold('Do the terms differ?');
    for (const name of ['2 years', '1 year']) {
      await press('Add a term');
      await page.getByLabel('Name of the term').last().fill(name);
      await page.getByLabel('Seats with this term').last().fill('1');
    }
    await press('Add a limit');
    await page.getByRole('spinbutton', { name: 'At most' }).fill('1');
    await expectAccessible();
    await press('Elect the committee');
    await expectElected(['Amir', 'Carl']);
    await see('Sam is still sitting');
    await see('Elif missed the minimum of support.');

    await field('Title of the election').fill('Board 2027');
    const report = await download('Publish the result');
    await expectAccessible();
    await unfold('Audit a committee');
    await page.getByRole('group', { name: 'Tick its members' }).getByLabel('Elif').check();
    await press('Audit 1 member');
    await see('Fails: the minimum of support.');
    await press('Fill the vacancy of Amir');
    await see('Amir has left. Dana takes the vacant seat.');
    await see('Carl stays, because they won the earlier election “Board 2027”');
    await see('Other ways to count');
    expect(await page.locator('.elected .term').allInnerTexts()).toEqual(['Term: 1 year', 'Term: 2 years']);
    await expectAccessible();

    await press('Check or reopen a result');
    await upload('Choose a report', report);
    await see('Proved.');
    expect(await page.locator('.winners li').allInnerTexts()).toEqual(['Amir 2 years', 'Carl 1 year']);
    await expectAccessible();
  }, 240_000);

  test('keeps the work through new uploads, and relaxes limits that cannot hold, on a dark phone', async () => {
    await open({ width: 360, colorScheme: 'dark' });
    await upload('Choose the ballot file', FORM);
    await press(/^The votes are in .*Whom do you want/);
    await see('Read 12 ballots');
    await expectAccessible();
    await press('Candidates');
    await upload('Add a candidate sheet', SHEET, 'people.csv');
    await field('Gender of Dana').waitFor();
    await field('Standing of Bruno').selectOption('exclude');
    await press('Method');
    await field('Number of seats').fill('3');
    await limitWomen('3');
    await expectAccessible();

    await press('Candidates');
    await upload('Replace people.csv', SHEET.replaceAll('woman', 'female'), 'people.csv');
    await see('Limit 1 no longer fits: no standing candidate has the Gender “woman”.');
    await upload('Replace people.csv', SHEET, 'people.csv');
    await press('Ballots');
    await upload('Choose another ballot file', `${FORM}\n2027/03/02 9:00:00,voter0@example.org,Low,Tue,Elif`);
    await unfold('None of the readings above');
    await press('Count their first ballot');
    await see('Read 12 ballots');
    await elect();
    await press('Apply this change and elect');
    await expectElected(['Amir', 'Dana', 'Elif']);
    await expectAccessible();
    await page.goBack();
    expect(await least().inputValue()).toBe('2');
    await see('Must not sit: Bruno.');
  }, 240_000);

  test('takes a pasted table with corrected roles and marks to a draw of lots, and names stay text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    await open();
    await unfold('Paste from a spreadsheet');
    await field('with their header row').fill(`Voter\tPaid\tAmir\t${name}\nAl\t5\t5\t0\nBo\t5\t0\t4\n`);
    await press('Read the pasted ballots');
    await see('Which marks count as an approval?');
    for (const mark of [/^5/, /^4/]) await page.getByRole('checkbox', { name: mark }).check();
    await press('Count these marks');
    await see('Read 2 ballots and 3 candidates');
    await field('Role of Paid').selectOption('ignored');
    await see('Read 2 ballots and 2 candidates');
    await press('Method');
    await field('Number of seats').fill('1');
    const explaining = page.waitForRequest((sent) => sent.postData()?.includes('"explain":true'));
    await press('Elect the committee');
    await expectElected(['Amir']);
    // Under a named rule, not even the reasons wait for a smallest group.
    expect((await explaining).postDataJSON().algorithm).toBe('greedy-cc');
    // The lot "4" puts the second candidate first.
    await field('A number drawn in public').fill('4');
    await press('Draw lots');
    await expectElected([name]);
    expect(await page.locator('img').count()).toBe(0);
    await field('Title of the election').fill('Chair');
    await unfold('Data for spreadsheets');
    expect(JSON.parse(await download('Download the record'))).toMatchObject({
      request: { lots: '4' },
      members: [name],
    });
  });

  test('reads a table with the voters across from its card, and from the options', async () => {
    await open();
    await upload('Choose the ballot file', 'Candidate,v1,v2,v3,v4\n<img src=x>,1,1,1,0\nMill,1,0,0,1\nPark,0,1,0,0');
    await see(/Most approved, out of 4: .*<img src=x>.* with 3/);
    expect(await page.locator('img').count()).toBe(0);
    await expectAccessible();
    await press(/^Each voter has a column.*That gives/);
    await see('Read 4 ballots and 3 candidates');
    await unfold('Change how the file is read');
    await page.getByRole('combobox', { name: 'Voters in rows or columns' }).selectOption('false');
    await press('Read again');
    await see('Read 3 ballots and 4 candidates');
  });

  test('works by keyboard alone, and hands out data that it can check', async () => {
    await open();
    for (const target of [
      'A club board',
      'Yes, go on to the candidates',
      'Go on to the method',
      'Elect the committee',
    ]) {
      await page.getByRole('button', { name: target }).waitFor();
      for (let tabs = 0; (await page.evaluate('document.activeElement.textContent')) !== target; tabs++) {
        expect(tabs).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
      await page.keyboard.press('Enter');
    }
    const winners = ['Amir', 'Bruno', 'Carl', 'Elif'];
    await expectElected(winners);
    await unfold('Data for spreadsheets');
    expect(await download('Download CSV')).toContain('"Bruno"');
    await press('Copy as curl');
    await see('Copied.');
    const { stdout } = await promisify(exec)(await page.evaluate('navigator.clipboard.readText()'));
    expect(JSON.parse(stdout).committee.members.sort()).toEqual(winners);

    const proof = await download('Download the smallest group’s proof');
    await unfold('Check a certificate');
    await upload('Choose a certificate', proof);
    await see('Its proof shows that fewer cannot');
    await unfold('Audit a committee');
    await page.getByRole('group', { name: 'Tick its members' }).getByLabel('Amir').check();
    await press('Audit 1 member');
    await see(/Fails: JR.*Bruno/);
  });

  test('asks about the ranks of a dropped file, and for an API key', () =>
    withService({ API_KEYS: 'a-key-of-sixteen' }, async ({ url }) => {
      await open({ url });
      const dataTransfer = await page.evaluateHandle(`{
        const transfer = new DataTransfer();
        transfer.items.add(new File(['2 1\\n3 2 1 0\\n0\\n"Quay"\\n"Mill"'], 'ranks.blt'));
        transfer;
      }`);
      await page.locator('.drop').dispatchEvent('drop', { dataTransfer });
      await field('API key').fill('a-key-of-sixteen');
      await press('Use this key');
      await press(/^The best rank or answer approves/);
      await elect();
      await expectElected(['Mill']);
    }));

  test('pages through 2,000 candidates, and can stop a long count', async () => {
    await open();
    await upload('Choose the ballot file', JSON.stringify(drawn('ic', 300, 2000, 0.01, 20)));
    await press('Candidates');
    await field('Find a candidate').fill('c1999');
    await field('Standing of c1999').waitFor();
    expect(await page.locator('tbody tr').count()).toBe(1);

    await press('Ballots');
    await upload('Choose another ballot file', JSON.stringify(endless));
    await see(`Read ${endless.ballots.length.toLocaleString('en-US')} ballots`);
    await press('Method');
    await unfold('more rules');
    await page.getByRole('radio', { name: /then sequential PAV/ }).check();
    const hasBest = page.waitForResponse(async (got) => /jobs\//.test(got.url()) && /"best"/.test(await got.text()));
    await press('Elect the committee');
    await hasBest;
    await press('Stop');
    await see('You stopped the count. This is the best committee');
  });

  test('Swagger UI’s example works at the first click', async () => {
    await open({ path: '/docs' });
    await page.locator('.opblock-summary-path[data-path="/justify"]').click();
    await press('Execute');
    await eventually(async () =>
      expect(await page.locator('.live-responses-table').innerText()).toMatch(/200[^]*"imbalance": 0/),
    );
  });
});
