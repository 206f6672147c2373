import { readdirSync, readFileSync } from 'node:fs';
import axe from 'axe-core';

import { chromium } from 'playwright-core';
import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { checkRecord, compare, createRecord, createReport, importFile, justify } from '../../index.js';
import { inWords } from '../../messages/render.js';
import { KNOWN_RULES } from '../../openapi/rules.js';
import { reportHtml } from '../../report/html.js';
import { methodParagraph } from '../../report/method.js';
import { recordInText } from '../../report/record-in.js';
import { Result } from '../../report/result.js';
import { publishable } from '../../report/warnings.js';
import { installed } from '../support/programs.js';
import { read, town } from '../support/reports.js';

const executablePath = installed(['chromium', 'chromium-browser', 'google-chrome'], 'the tests of the report');
const times = (count, ballot) => Array(count).fill(ballot);
const wards = {
  k: 3,
  candidates: [
    ...['Ada', 'Ben', 'Cy'].map((name) => ({ id: name.toLowerCase(), name, attributes: { ward: 'hill' } })),
    { id: 'di', name: 'Di', attributes: { ward: 'port' } },
    { id: 'ed', name: 'Ed', withdrawn: true },
  ],
  ballots: [...times(30, ['ada', 'ben', 'cy']), ...times(5, ['ada', 'ben']), ['ada'], ...times(9, ['di']), []],
  committee: { rule: 'pav', axiom: 'jr', constraints: [{ attribute: 'ward', max: 2 }] },
  explain: true,
};
const HOSTILE = [
  '</script><script>alert(1)</script>',
  '<img src=x onerror=alert(1)>',
  '<!-- $& "\u2028',
  'W'.repeat(300),
];
const hostile = {
  k: 2,
  candidates: HOSTILE.map((id) => ({ id, attributes: { [HOSTILE[1]]: id } })),
  ballots: [HOSTILE, HOSTILE.slice(0, 3)],
  lots: HOSTILE[0],
  committee: { rule: 'seqpav', constraints: [{ attribute: HOSTILE[1], max: 1 }] },
  explain: true,
};

const outcomeOf = (request, more = {}) => ({ request, answer: justify(request), ...more });
const reportOf = (request, more = {}, title = 'Board') =>
  reportHtml(outcomeOf(request, more), createRecord({ ...request, proof: true, title, date: '2027-03-14' }));
const methodText = (request) => read(render(h('p', {}, methodParagraph(request))))('p')[0];
const slots = { tie: 'Draw lots', relaxation: 'Apply' };
const shown = (outcome) => read(render(h(Result, { outcome, slots })));

describe('the result', () => {
  test('starts with the winners, and then gives every candidate a reason', () => {
    const all = shown(outcomeOf(wards));
    expect(all('h2')).toEqual([
      'Elected',
      'What the voters got',
      'Who has the seats',
      'Requirements',
      'All candidates',
      'Substitutes',
      'Compared with most votes',
      'Fairness',
      '1 note on the count',
    ]);
    expect(all('.elected .name')).toEqual(['Ada', 'Ben', 'Di']);
    expect(all('.candidates .name')).toEqual(['Ada', 'Ben', 'Cy', 'Di', 'Ed']);
    expect(all('.won .name')).toEqual(['Ada', 'Ben', 'Di']);
    expect(all('.why')[2]).toMatch(
      /^Not elected Kept out by a requirement on ward\. ?At most 2 seats.*Ada \(36 approvals\)/,
    );
    expect(all('.requirements tbody td').slice(0, 2)).toEqual(['hill: 2 · port: 1', '✓ Met']);
    expect(all('.substitutes td')).toEqual(['Cy', 'Cy', 'Nobody can take this seat']);
    expect(all('.swap > *')).toEqual(['In', 'Cy', 'Out', 'Di']);
    expect(all('.tie, mark')).toEqual([]);
  });

  test('pictures the voters whose only choice missed the minimum, and says that most votes is under it too', () => {
    const ballots = [...times(4, ['a']), ...times(3, ['b']), ...times(3, ['c'])];
    const all = shown(
      outcomeOf({ k: 1, ballots, emptyBallots: 'ignore', committee: { rule: 'av', minSupport: { atLeast: 4 } } }),
    );
    expect(all('.voters td').slice(0, 2)).toEqual(['6 (60%)', '4 (40%)']);
    expect(all('#result-voters .intro')[0]).toContain('The minimum of support applies either way.');
  });

  test('gives most votes a seat that an exclusion left empty', () => {
    const committee = { rule: 'av', exclude: ['b'], minSupport: { atLeast: 2 } };
    const all = shown(outcomeOf({ k: 2, ballots: [...times(5, ['a']), ...times(4, ['b']), ['c']], committee }));
    expect(all('.swap > *')).toEqual(['In', 'b']);
  });

  test('gives a loser figures, and no cause, where there was no recount', () => {
    expect(shown(outcomeOf({ ...wards, explain: false }))('.why')[2]).toContain(
      'Placed 3 of 4 by approvals, ahead of 1 member.',
    );
  });

  test.each(KNOWN_RULES)('speaks in the words of voters under %s', (rule) => {
    const ballots = [...times(12, ['a', 'b', 'c', 'd']), ...times(8, ['e', 'f']), ['a'], ['a', 'b'], []];
    for (const axiom of [undefined, 'jr', 'ejr+']) {
      const request = { k: 3, ballots, committee: { rule, axiom }, explain: true };
      const text = shown(outcomeOf(request))('.result')[0] + methodText(request);
      expect(text).not.toMatch(/quota|\bE?JR\b|\bbloc\b|axiom|weight of|"[a-z]+[A-Z]\w+"|undefined|NaN/);
    }
  });

  test.each(['av', 'pav', 'seqpav', 'equal-shares', 'justifying-group'])(
    'announces only the tie that decided a seat under %s',
    (rule) => {
      const ballots = [...times(4, ['a']), ...times(4, ['b']), ['c'], ['d']];
      const all = shown(outcomeOf({ k: 3, ballots, committee: { rule } }));
      expect(all('.tie')[0]).toMatch(/^A tie decided a seat ?c tied with d, who is not elected\..*Draw lots$/);
      expect(all('tr:has(mark) .name')).toEqual(['c', 'd']);
      expect(shown(outcomeOf({ k: 2, ballots, committee: { rule } }))('.tie, mark')).toEqual([]);
    },
  );

  test('announces a tie between two members that decided a later seat', () => {
    const ballots = [['a', 'b'], ['a', 'c'], ['b'], ['c'], ['d']];
    const [note] = shown(outcomeOf({ k: 3, ballots, committee: { rule: 'seqpav' }, explain: true }))('.tie');
    expect(note).toMatch(/^A tie decided a seat ?a tied with b in round 1\..*Draw lots$/);
    expect(note).toContain('Had b won that round, d could have been elected in place of a.');
  });

  test('does not call a less approved stand-in a tie', () => {
    const outcome = outcomeOf({ k: 1, ballots: [['a', 'b'], ['a', 'b'], ['a']], quota: 'droop' });
    expect(outcome.answer.committee.seats[0].tiedWith).toEqual(['b']);
    expect(shown(outcome)('.tie, mark')).toEqual([]);
  });

  test('does not word a tie between committees as a tie between people', () => {
    const ballots = [...times(5, ['a', 'b']), ...times(3, ['a', 'c']), ['a'], ...times(4, ['b', 'd'])];
    const all = shown(outcomeOf({ k: 2, ballots: [...ballots, ['a', 'b']], committee: { rule: 'cc' } }));
    expect(all('.tie p')[0]).toBe('A committee with d in place of b is equally good.');
    expect(all('.result')[0]).not.toMatch(/tied with/i);
  });

  test('groups figures, and never an id', () => {
    const ballots = [
      { approves: ['2718'], weight: 5000 },
      { approves: ['3141'], weight: 4000 },
    ];
    for (const rule of ['av', 'seqpav', 'justifying-group']) {
      const all = shown(outcomeOf({ k: 1, ballots, committee: { rule }, explain: true }));
      expect(all('.why')[1]).toMatch(/2718.*5,000|5,000.*2718/);
      expect(all('.result')[0]).not.toMatch(/2,718|3,141|5000|4000/);
    }
  });

  test('isolates a name with a right-to-left mark, wherever it stands', () => {
    const name = 'Ada\u2069\u202e';
    const candidates = [{ id: 'a', name }, 'b'];
    const outcome = outcomeOf({
      k: 1,
      candidates,
      ballots: [['a'], ['b']],
      committee: { rule: 'seqpav' },
      explain: true,
    });
    const html = render(h(Result, { outcome }));
    expect(html).toContain('<bdi>Ada\u202e</bdi>');
    expect(html.replaceAll('<bdi>Ada\u202e</bdi>', '')).not.toMatch(/[\u202e\u2069]/);
  });

  test.each([
    ['av', 'group', 'Elected', 0],
    ['justifying-group', 'audits', 'Elected', 0],
    ['justifying-group', 'group', 'Provisional result', 1],
  ])('under %s, a late %s gives “%s”', (rule, step, heading, notes) => {
    const { request, answer } = outcomeOf({ k: 1, ballots: [['a'], ['a'], ['b']], committee: { rule } });
    const warnings = [{ code: 'time-limit', message: 'Time ran out.', data: { unfinished: [step] } }];
    const all = shown({ request, answer: { ...answer, warnings } });
    expect(all('#result')).toEqual([heading]);
    expect(all('.warnings li')).toHaveLength(notes);
  });

  test('names nobody as elected when the requirements conflict', () => {
    const all = shown(outcomeOf({ ...wards, committee: { constraints: [{ attribute: 'ward', max: 1 }] } }));
    expect(all('#result')).toEqual(['Nobody is elected']);
    expect(all('.error li')).toEqual(['At most 1 seat for each ward']);
    expect(all('.relaxation')[0]).toMatch(/Allow 2 seats instead of 1 for candidates whose ward is “hill”.*Apply$/);
    expect(all('.elected, .won, #result-fairness')).toEqual([]);
  });

  test('says so when the count is unproved or unfinished', () => {
    const { request, answer } = outcomeOf(wards);
    const withCommittee = (change) =>
      shown({ request, answer: { ...answer, committee: { ...answer.committee, ...change } } });
    for (const change of [{ status: 'feasible' }, { alternative: undefined }]) {
      expect(withCommittee(change)('#result')).toEqual(['Provisional result']);
      expect(withCommittee(change)('.standing').join()).not.toMatch(/elected/i);
    }
    expect(withCommittee({ status: 'unknown', members: null, seats: [] })('#result')).toEqual([
      'The count did not finish',
    ]);
  });

  test('orders stakes that a float cannot tell apart, and tells namesakes apart', () => {
    const ballots = ['1', '2'].map((id) => ({ approves: [id], weight: `1${'0'.repeat(20)}${id}` }));
    const candidates = ['1', '2'].map((id) => ({ id, name: 'Kim' }));
    expect(shown(outcomeOf({ k: 1, candidates, ballots }))('.candidates .name')).toEqual(['Kim (2)', 'Kim (1)']);
  });

  test('shows a long title whole in its row, and short in a sentence', () => {
    const [park, pool] = ['A park', 'A pool'].map((start) => `${start} ${'beside the old mill '.repeat(6)}`.trim());
    const all = shown(outcomeOf({ k: 1, ballots: [[park], [park], [pool]], committee: { rule: 'av' }, explain: true }));
    expect(all('.candidates .name')).toEqual([park, pool]);
    expect(all('.why')[1]).toMatch(/“A park beside[a-z ]{0,30}…”/);
  });

  test("has a sentence of its own for each of the readers' warnings", () => {
    const sources = readdirSync('src/formats', { recursive: true }).filter((path) => path.endsWith('.ts'));
    const codes = sources.flatMap((path) =>
      [...readFileSync(`src/formats/${path}`, 'utf8').matchAll(/\.warn(?:OfEach)?\(\s*'([a-z-]+)'/g)].map(
        ([, code]) => code,
      ),
    );
    expect(codes.length).toBeGreaterThan(30);
    expect(
      codes.filter((code) =>
        /left out, since it could name|@/.test(inWords(publishable({ code, message: 'kim@example.org' }))),
      ),
    ).toEqual([]);
  });
});

test('the method states the guarantee, the requirements and the tie order', () => {
  const text = methodText({
    ...wards,
    quota: 'droop',
    lots: '4-1-6',
    committee: { ...wards.committee, exclude: ['cy'] },
  });
  expect(text).toMatch(
    /^3 seats.*1\/2 for the second.*more than 1\/4.*at most 2 seats for each ward.*Cy may not.*“4-1-6”/,
  );
});

describe('the report', () => {
  test('has its title, date and method, and no controls', () => {
    const html = reportOf(wards);
    const all = read(html);
    expect(all('title, h1')).toEqual(['Board', 'Board']);
    expect(all('header')[0]).toContain('14 March 2027');
    expect(all('#result-method p')).toEqual([methodText(wards)]);
    expect(all('button, input, details')).toEqual([]);
    expect(all('main')[0]).not.toMatch(/button|click/i);
  });

  test('keeps hostile names as text, and gives its record back whole', () => {
    const record = createRecord({ ...hostile, title: `</title>${HOSTILE[0]}` });
    const html = reportHtml(outcomeOf(hostile), record);
    expect(html.match(/<(script|img|!--)[^>]*/g)).toEqual(['<script type="application/json" id="justify-record"']);
    expect(html).toContain(`content="default-src 'none'; style-src`);
    expect(recordInText(html)).toEqual(record);
    expect(recordInText(`\ufeff${JSON.stringify(record)}`)).toEqual(record);
    expect(checkRecord(recordInText(html)).proved).toBe(true);
    for (const text of ['<p>Hello</p>', html + html, html.slice(0, -100), 'a,b'])
      expect(() => recordInText(text)).toThrow(SyntaxError);
  });

  test('shows every warning, and names no voter', async () => {
    const file = 'Email,Ada,Ben\nkim@example.org,1,0\nlee@example.org,1,1\nkim@example.org,0,1\nmax@example.org,0,0\n';
    const { election, warnings } = await importFile(Buffer.from(file), { repeatedVoters: 'last' });
    const readingWarnings = [...warnings, { code: 'novel', message: 'About kim@example.org.' }];
    const html = reportOf({ ...election, k: 1 }, { readingWarnings });
    expect(html).not.toMatch(/example\.org|line \d/);
    expect(read(html)('.warnings li')).toEqual([
      expect.stringMatching(/^Some voters sent more than one ballot\. .*last/),
      expect.stringContaining('“novel”'),
      expect.stringMatching(/^1 ballot approves none of the candidates\.[^"]*$/),
    ]);
  });

  test('compares the same rules for a request as for its record', () => {
    const request = { title: 'Board', k: 3, ballots: [...times(6, ['a', 'b', 'c']), ...times(3, ['d'])] };
    const rowsOf = (one) => read(createReport(one))('.comparison tbody tr');
    expect(rowsOf(request)).toHaveLength(6);
    expect(rowsOf({ ...createRecord(request).request, title: 'Board' })).toEqual(rowsOf(request));
  });

  test('is refused where the record has other winners', () => {
    const other = createRecord({ ...wards, title: 'Board', committee: { rule: 'av' } });
    expect(() => reportHtml(outcomeOf(wards), other)).toThrow(/other members/);
  });
});

describe.runIf(executablePath)('the report in a browser', () => {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath })));
  afterAll(() => browser.close());
  const crowd = { k: 2, ballots: Array.from({ length: 70 }, (_, i) => [`c${i}`, 'c0']), committee: { rule: 'seqpav' } };

  test.each([
    [
      'light',
      1100,
      () => reportOf(wards, { comparison: compare({ k: 3, candidates: wards.candidates, ballots: wards.ballots }) }),
    ],
    ['dark', 360, () => reportOf(hostile, {}, HOSTILE[3])],
    ['dark', 1100, () => reportOf({ ...wards, committee: { constraints: [{ attribute: 'ward', max: 1 }] } })],
    ['light', 360, () => reportOf(crowd)],
    ['light', 360, () => createReport({ ...town, title: 'Town', language: 'de' })],
    ['dark', 1100, () => createReport({ ...town, title: 'Town', language: 'pl' })],
  ])('is accessible and fits, in %s at %d pixels', async (colorScheme, width, make) => {
    const page = await browser.newPage({ colorScheme, viewport: { width, height: 800 } });
    await page.setContent(make());
    await page.evaluate(axe.source);
    expect((await page.evaluate('axe.run()')).violations.map(({ id }) => id)).toEqual([]);
    expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
    await page.emulateMedia({ media: 'print' });
    expect(
      await page
        .locator('.candidates tbody tr')
        .last()
        .evaluate((row) => row.checkVisibility()),
    ).toBe(true);
    await page.close();
  });

  test('runs no script, even one that is added to it', async () => {
    const page = await browser.newPage();
    await page.setContent(reportOf(wards).replace('</body>', '<script>document.title = "ran"</script></body>'));
    expect(await page.title()).toBe('Board');
    await page.close();
  });
});
