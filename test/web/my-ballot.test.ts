import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkRecord } from '../../checker/index.js';
import { justify } from '../../index.js';
import { accountOf, choicesMatching, countInRecord, spendingOf } from '../../messages/check/my-ballot.js';
import { en } from '../../messages/en/index.js';
import { published } from '../../messages/en/published/index.js';
import { localStyle } from '../../messages/languages.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { approvalsOf, weightOf } from '../../src/election/input.js';
import { countInAnswer } from '../../web/ballot-count.js';
import { recordOf, requestsFor } from '../checker/requests.js';

function bothCounts(request) {
  const { stated, purchases } = checkRecord(recordOf(request));
  return { page: countInAnswer(request, justify(request)), offline: countInRecord(stated, purchases), stated };
}
const ticksOf = (ballot) => new Set(approvalsOf(ballot).map(String));

test('the ballots pay for each purchase, none pays more than its share, and the page and the checker agree', () => {
  const seen = { bought: 0, fromRemainder: 0, drained: 0 };
  for (const request of requestsFor('budgets', 240, 26)) {
    const why = JSON.stringify(request);
    const { page, offline, stated } = bothCounts(request);
    if (!stated.members) continue;
    const hasPurses = request.committee.rule?.startsWith('equal-shares') ?? false;
    expect([page.purchases !== undefined, offline.purchases !== undefined], why).toEqual([hasPurses, hasPurses]);
    for (const ballot of request.ballots) {
      const [here, there] = [page, offline].map((count) => accountOf(count, ticksOf(ballot)));
      expect(here.summary, why).toEqual(there.summary);
      expect(
        here.lines.map(({ choice, said }) => [choice.id, said]),
        why,
      ).toEqual(there.lines.map(({ choice, said }) => [choice.id, said]));
    }
    for (const count of hasPurses ? [page, offline] : []) {
      const raised = new Map(count.purchases.prices.map(([id]) => [id, 0]));
      for (const ballot of request.ballots.filter((one) => !accountOf(count, ticksOf(one)).isVoid)) {
        const { share, paid, left } = spendingOf(count.purchases, ticksOf(ballot));
        for (const [id, amount] of paid) raised.set(id, raised.get(id) + amount * Number(weightOf(ballot) ?? 1));
        expect([...paid.values()].reduce((a, b) => a + b, left) / share, why).toBeCloseTo(1, 9);
        expect(left, why).toBeGreaterThanOrEqual(0);
        if (left === 0) seen.drained++;
      }
      for (const { id, cost } of count.choices.filter(({ id }) => raised.has(id)))
        expect(raised.get(id) / Number(cost), why).toBeCloseTo(1, 6);
      seen.bought += raised.size;
      seen.fromRemainder += stated.members.length - raised.size;
    }
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
});

test.each(['seats', 'boards', 'budgets'] as const)(
  'for %s, both know each choice, and which ballots are void',
  (kind) => {
    let voids = 0;
    for (const unlimited of requestsFor(kind, 72, 27)) {
      // One ballot is sure to count.
      const { id: first } = unlimited.candidates.find(({ withdrawn, sitting }) => !withdrawn && !sitting);
      const request = { ...unlimited, maxApprovals: 3, ballots: [...unlimited.ballots, [first]] };
      const why = JSON.stringify(request);
      const { page, offline, stated } = bothCounts(request);
      const facts = ({ choices }) => choices.map(({ id, standing, won }) => [id, standing, won]).sort();
      if (!stated.members) continue;
      expect(facts(page), why).toEqual(facts(offline));
      const [here, there] = [page, offline].map((count) =>
        request.ballots.map((one) => accountOf(count, ticksOf(one)).isVoid),
      );
      expect(here, why).toEqual(there);
      voids += here.filter(Boolean).length;
      // A record's ballots no longer name those who withdrew or sit.
      for (const { id, approvals } of stated.candidates.filter(({ standing }) => standing === 'standing')) {
        const counted = request.ballots.filter((one) => ticksOf(one).has(id) && !accountOf(page, ticksOf(one)).isVoid);
        const weight = counted.reduce((total, ballot) => total + Number(weightOf(ballot) ?? 1), 0);
        expect(Math.abs(weight - Number(approvals)), why).toBeLessThanOrEqual(1e-9 * weight);
      }
    }
    expect(voids).toBeGreaterThan(0);
  },
);

const TOWN = {
  budget: 900,
  currency: 'EUR',
  maxApprovals: 4,
  maxBallotCost: 1500,
  candidates: [
    { id: 'Park', cost: 400 },
    { id: 'Pool', cost: 350 },
    { id: 'Bench', cost: 140 },
    { id: 'Hall', cost: 600 },
    { id: 'Gone', cost: 200, withdrawn: true },
  ],
  ballots: [['Park', 'Pool', 'Bench', 'Hall'], ['Park'], ['Park', 'Pool'], ['Park'], ['Pool'], ['Hall']],
};

function told(request, ...ids) {
  const { page, offline } = bothCounts(request);
  const style = { ...API_STYLE, ...localStyle('en', request.currency), forBudget: page.forBudget };
  const [here, there] = [page, offline].map((count) => {
    const { summary, lines } = accountOf(count, new Set(ids));
    return [inWords(summary, style), ...lines.map(({ choice, said }) => `${choice.id}: ${inWords(said, style)}`)];
  });
  expect(here).toEqual(there);
  return here;
}

test('tells a ballot what it paid under Equal Shares, and claims no payment otherwise', () => {
  const request = { ...TOWN, budget: 1200, committee: { rule: 'equal-shares-with-av-completion' } };
  expect(told(request, 'Hall', 'Bench', 'Pool', 'Park')).toEqual([
    '3 of your 4 choices are funded. Together those projects cost €890. Your ballot started with a share of €200. It paid €200 in all, and had €0 left.',
    'Park: Funded for €400. Your ballot paid €100.',
    'Pool: Funded for €350. Your ballot paid €100.',
    'Bench: Funded for €140 from what was left of the budget, so your ballot paid nothing.',
    'Hall: Not funded.',
  ]);
  expect(told(request, 'Pool')).toEqual([
    'Your choice is funded. Your ballot started with a share of €200. It paid €150 in all, and had €50 left.',
    'Pool: Funded for €350. Your ballot paid €150.',
  ]);
  expect(told(request, 'Gone')).toEqual(['Your choice is not funded.', 'Gone: Withdrawn.']);
  expect(told(TOWN, 'Park', 'Hall')).toEqual([
    '1 of your 2 choices is funded.',
    'Park: Funded for €400.',
    'Hall: Not funded.',
  ]);
  expect(told(request, 'Park', 'Pool', 'Hall', 'Gone').slice(0, 2)).toEqual([
    'Such a ballot is void, and counts for nothing: its choices cost €1,550 together, and the limit is €1,500.',
    'Park: Funded for €400.',
  ]);
  expect(told(request, 'Park', 'Pool', 'Hall', 'Gone', 'Bench')[0]).toContain('it has 5 choices, and the limit is 4.');
});

test('tells a ballot for a board who was elected, and who could not be', () => {
  const candidates = ['Ada', 'Ben', 'Cy', 'None', { id: 'Di', sitting: true }];
  const ballots = [['Ada', 'Ben'], ['Ada', 'Ben'], ['Ada', 'None'], ['Cy']];
  const request = { k: 1, candidates, ballots, committee: { rule: 'av', minSupport: { aboveCandidate: 'None' } } };
  expect(told(request, 'Ada', 'Ben', 'Cy', 'None', 'Di')).toEqual([
    '1 of your 5 choices was elected.',
    'Ada: Elected.',
    'Ben: Not elected.',
    'Cy: Not elected: below the minimum of support.',
    'None: This entry only sets the minimum of support, and cannot win.',
    'Di: Already a member, and not up for election.',
  ]);
});

test.each([
  ['0.0003', '0.0001', '0.0002'],
  ['1000', '333.33', '666.67'],
  ['1000000000000', '333333000000', '666667000000'],
])('rounds the payments from a share of %s to digits that are sure', (share, paid, left) => {
  const choices = [{ id: 'a', label: 'a', cost: share, standing: 'standing', won: true }];
  const purchases = { share, prices: [['a', String(Number(share) / 3)]] };
  const { summary } = accountOf({ choices, forBudget: true, purchases }, new Set('a'));
  expect(summary.at(-1).data).toEqual({ share, paid, left });
});

test('a false record gets no prices', () => {
  const record = recordOf({ ...TOWN, proof: true, committee: { rule: 'equal-shares-add1u' } });
  expect(checkRecord(record).purchases).toBeDefined();
  const forged = checkRecord({ ...record, members: ['Hall'] });
  expect([forged.outcome, forged.purchases]).toEqual(['invalid', undefined]);
});

test('a search ignores capitals, accents and the order of its words, and says what it leaves out', () => {
  const choices = Array.from({ length: 310 }, (_, i) => ({ id: `p${i}`, label: i === 7 ? 'Łąka w Łodzi' : 'Park' }));
  expect(choicesMatching(choices, ' lodzi LAKA').listed).toEqual([choices[7]]);
  expect(choicesMatching(choices, 'p309').listed).toEqual([choices[309]]);
  expect(inWords(choicesMatching(choices, '').rest)).toContain('10 more');
  expect(inWords(choicesMatching(choices, 'pool').rest)).toBe('Nothing matches this search.');
});

test('every sentence that the offline checker or a ballot can show is one that gets translated', () => {
  const files = ['web/checker', 'messages/check'].flatMap((folder) =>
    readdirSync(folder).map((file) => `${folder}/${file}`),
  );
  const source = [...files, 'web/components/my-ballot.tsx'].map((file) => readFileSync(file, 'utf8')).join('\n');
  const literals = new Set(source.match(/(?<=say\(['"]|says="|<!-- |\? '|: ')[\w+-]+/g));
  const families = ['rule-title-', 'rule-summary-', 'budget-rule-summary-', 'check-', 'my-ballot-'];
  const verdicts = readFileSync('checker/verdict.ts', 'utf8');
  const flaws = /type Flaw = (.*);/
    .exec(verdicts)[1]
    .match(/[\w-]+/g)
    .map((flaw) => `proof-${flaw}`);
  const used = Object.keys(en).filter((code) => literals.has(code) || families.some((start) => code.startsWith(start)));
  // The page checks no certificates.
  const shown = [...used, ...flaws, 'record-invalid', 'record-unproved'].filter(
    (code) => !code.startsWith('certificate-'),
  );
  expect(shown.length).toBeGreaterThan(150);
  expect(shown.filter((code) => !Object.hasOwn(published, code))).toEqual([]);
});
