import fc from 'fast-check';
import { expect, test } from 'vitest';
import { say } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { formatDecimal } from '../../src/election/decimal.js';
import { amountAsText, amountIn } from '../../web/amounts.js';
import { ApiError } from '../../web/api.js';
import { draftOf, edited, valuesOf } from '../../web/draft.js';
import { isReady, misfitsOf } from '../../web/misfits.js';
import { findingOf, questionOf } from '../../web/reading-words.js';
import { withoutIdleSearch } from '../../report/requests.js';
import { choicesOf, requestOf } from '../../web/request.js';
import { withVacancy } from '../../web/vacancy.js';
import { optionsInCure, t } from '../../web/words.js';

const electionIn = (wards) => ({
  k: 2,
  candidates: Object.entries(wards).map(([id, ward]) => ({ id, attributes: { ward } })),
  ballots: [Object.keys(wards)],
});

test('a typed cell outlasts an upload, unless the upload corrects that very cell', () => {
  const [read] = electionIn({ a: 'hil' }).candidates;
  const edits = edited(new Map(), read, 'attribute:ward', 'hill');
  expect(valuesOf(draftOf(electionIn({ a: 'hil', b: 'bay' }), { edits }), 'ward')).toEqual(['hill', 'bay']);
  expect(valuesOf(draftOf(electionIn({ a: 'dale' }), { edits }), 'ward')).toEqual(['dale']);
});

test.each([
  { committee: { rule: 'seqpav', axiom: 'none', include: ['a'], exclude: ['b'] } },
  { committee: { maximize: 'score', axiom: 'ejr+', balance: { attribute: 'ward', values: ['bay'] } } },
  { committee: { rule: 'justifying-group', axiom: 'jr', method: 'extend' }, algorithm: 'greedy-cc' },
  { committee: { rule: 'av', axiom: 'jr', constraints: [{ attribute: 'ward', value: 'bay', min: 0, max: 1 }] } },
])('a reopened record gives its request again: %j', (settings) => {
  const request = {
    k: 2,
    quota: 'droop',
    emptyBallots: 'ignore',
    maxApprovals: 3,
    lots: ' 7 ',
    candidates: [
      { id: 'a', name: 'Ada', score: '1.5', attributes: { ward: ['hill; dale'] } },
      { id: 'b', attributes: { ward: ['bay', 'hill'] } },
      { id: 'c', withdrawn: true },
    ],
    ballots: [{ approves: ['a'], weight: '2' }],
    ...settings,
  };
  expect(requestOf(draftOf(request, choicesOf(request)))).toEqual({ ...request, timeLimitMs: 60_000 });
});

test.each([
  { exclude: ['A'] },
  { include: ['a'], exclude: ['a'] },
  { include: ['gone'] },
  { constraints: [{ attribute: 'ward', maxCost: 5 }] },
  { rule: 'pav', maximize: 'approvals' },
  { rule: 'greedy' },
])('a file’s %j holds the count up until it is removed, and a corrected file is followed again', (committee) => {
  const election = electionIn({ a: 'hill', b: 'bay', c: 'bay' });
  election.candidates.push({ id: 'gone', withdrawn: true });
  const [{ said, removal }, ...others] = misfitsOf(draftOf({ ...election, committee }, {}));
  expect([said.code, others]).toEqual(['page-misfit-bylaws', []]);
  expect(isReady(draftOf({ ...election, committee }, removal))).toBe(true);
  expect(requestOf(draftOf({ ...election, committee: { exclude: ['a'] } }, removal)).committee.exclude).toEqual(['a']);
});

test('a file’s requirements are not lost in silence when the kind of vote is changed', () => {
  const election = {
    candidates: [
      { id: 'a', cost: 1 },
      { id: 'b', cost: 1 },
    ],
    ballots: [['a']],
    committee: { exclude: ['a'] },
  };
  expect(requestOf(draftOf(election, { forBudget: false, k: '1' })).committee.exclude).toEqual(['a']);
  expect(isReady(draftOf({ ...election, budget: 1 }, { forBudget: false, k: '1' }))).toBe(false);
  expect(draftOf({ ...election, committee: { rule: 'av' } }, {}).forBudget).toBe(false);
});

const BUDGET = {
  budget: '1234.567',
  currency: 'zł',
  emptyBallots: 'count',
  maxBallotCost: '900',
  committee: {
    rule: 'equal-shares-add1',
    axiom: 'jr',
    increment: '0.125',
    include: ['a'],
    minSupport: { atLeast: '1' },
    constraints: [{ attribute: 'ward', value: 'bay', max: 1, minCost: '0', maxCost: '500.5' }],
  },
  candidates: [
    { id: 'a', cost: '12.345', attributes: { ward: ['bay'], latitude: ['52.1'] } },
    { id: 'b', cost: '700' },
    { id: 'c', withdrawn: true },
  ],
  ballots: [['a', 'b']],
};

test('a budget is counted as its file states it, and as its record does over bare ballots', () => {
  const bare = { candidates: ['a', 'b', 'c'], ballots: BUDGET.ballots };
  for (const draft of [draftOf(BUDGET, {}), draftOf(bare, choicesOf(BUDGET))]) {
    expect(isReady(draft)).toBe(true);
    expect(requestOf(draft)).toEqual({ ...BUDGET, timeLimitMs: 60_000 });
  }
  expect(draftOf(BUDGET, {}).tellingAttributes).toEqual(['ward']);
});

test('a choice that replaced a record’s own outlasts a corrected ballot file', () => {
  const { rows, edits } = draftOf(BUDGET, choicesOf(BUDGET));
  const choices = { edits: edited(edits, rows[0].read, 'standing', 'exclude') };
  for (const election of [BUDGET, { ballots: BUDGET.ballots }])
    expect(draftOf(election, choices).rows[0].standing).toBe('exclude');
});

test('a known amount comes back from its field exactly', () => {
  const units = fc.integer({ min: 1, max: 24 }).chain((digits) => fc.bigInt(0n, 10n ** BigInt(digits)));
  const amounts = fc.record({ units, places: fc.nat(7) }).map(formatDecimal);
  fc.assert(
    fc.property(amounts, (amount) => amountIn(amountAsText(amount)) === amount),
    { numRuns: 2000 },
  );
});

test('what was set for one kind of vote does not reach the count of the other', () => {
  const ofSeats = { k: '1', rule: 'pav', axiom: 'ejr+', quota: 'droop', terms: [{ name: 'x', seats: '1' }] };
  expect(requestOf(draftOf(BUDGET, { ...ofSeats, balance: { attribute: 'ward' } }))).toEqual(
    requestOf(draftOf(BUDGET, {})),
  );
  const { budget, committee } = requestOf(draftOf(BUDGET, { forBudget: false, k: '1', rule: 'greedy' }));
  expect({ budget, committee }).toEqual({ committee: { rule: 'pav', axiom: 'jr' } });
});

test.each([
  [{ budget: '1,000' }, 'can be read in two ways'],
  [{ budget: '5 mln' }, 'is no amount above zero'],
  [{ budget: '500 €' }, 'Give all in one currency'],
  [{ increment: '0' }, 'is no amount above zero'],
  [{ limits: [{ attribute: 'ward', min: '', max: '', minCost: '9', maxCost: '8' }] }, 'at least 9, but at most 8'],
  [{ edits: edited(new Map(), BUDGET.candidates[1], 'cost', '') }, '"b" has no cost'],
])('an amount that cannot be used holds up the count: %j', (choices, told) => {
  expect(misfitsOf(draftOf(BUDGET, choices)).map(({ said }) => inWords(said))).toEqual([expect.stringContaining(told)]);
});

test('a vacancy does not silently drop a minimum that only the leaver could meet', () => {
  const election = electionIn({ a: 'hill', b: 'bay', c: 'hill' });
  const draft = draftOf(election, { limits: [{ attribute: 'ward', min: '1', max: '' }] });
  const misfitsAfter = (leaving) =>
    misfitsOf(draftOf(election, withVacancy(draft, { seats: [{ id: 'a' }, { id: 'b' }] }, leaving)));
  expect(misfitsAfter('a')).toEqual([]);
  expect(misfitsAfter('b').map(({ said }) => inWords(said))).toEqual([
    'Limit 2 no longer fits: no standing candidate has the ward "bay".',
  ]);
});

function refusalOf(said, fault = {}) {
  return new ApiError(said, 422, fault);
}

test('a refusal becomes a question that keeps the finding and drops the cure', () => {
  const choice = { option: 'approveTop', values: ['1', '2'] };
  const error = refusalOf(say('marks-maybe-unclear', { mark: 'Maybe' }), { line: 3, choice });
  expect(findingOf(error)).toBe('Line 3: “Maybe” is a maybe.');
  expect(questionOf(error, {})).toMatchObject({
    text: 'Does a “maybe” count as an approval?',
    answers: [{ change: { approveTop: 1 } }, { change: { approveTop: 2 } }],
  });
  expect(findingOf(refusalOf(say('workbook-sheet-unclear', { names: ['a', 'b'] }), { line: 1 }))).toBe('');
});

test('with no choice, the first option of the cure is asked about, whatever the file’s own text says', () => {
  const marks = refusalOf(
    say('marks-unknown', { mark: 'Set "sheet"', title: '<option>column</option>', isNumber: false }),
  );
  expect(questionOf(marks, {}).option).toBe('approveMarks');
  expect(
    questionOf(refusalOf(say('table-column-unknown', { option: 'voterColumn', title: 'x', titles: ['y'] })), {}),
  ).toBeUndefined();
  expect(optionsInCure(say('choices-need-list', { doubt: [] }))).toEqual(['candidates']);
});

test('an option is shown as the label of its control', () => {
  expect(t('ballots-are-rankings')).toContain('Set “Ranks that approve” to');
});

test.each([
  [{ rule: 'av' }, 'greedy-cc'],
  [{ maximize: 'approvals' }, 'greedy-cc'],
  [{ maximize: 'approvals', method: 'extend' }, undefined],
  [{ rule: 'justifying-group' }, undefined],
])('a count searches for a smallest group only where that decides the result: %j', (committee, algorithm) => {
  expect(withoutIdleSearch({ k: 1, ballots: [], committee }).algorithm).toBe(algorithm);
});
