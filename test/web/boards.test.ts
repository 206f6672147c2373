import { parseHTML } from 'linkedom';
import { h } from 'preact';
import { render } from 'preact-render-to-string';
import { expect, test } from 'vitest';
import { createRecord, justify } from '../../index.js';
import { draftOf } from '../../web/draft.js';
import { misfitsOf } from '../../web/misfits.js';
import { reportHtml } from '../../report/html.js';
import { methodSentences } from '../../report/method.js';
import { recordInText, vacancyInText } from '../../report/record-in.js';
import { Result } from '../../report/result.js';
import { plain } from '../../report/say.js';
import { isVacancy } from '../../report/vacancy.js';
import { choicesOf, requestOf } from '../../web/request.js';
import { withVacancy } from '../../web/vacancy.js';

const times = (count, ballot) => Array(count).fill(ballot);
const person = (id, firm, more = {}) => ({ id, name: id.toUpperCase(), attributes: { firm }, ...more });
const plainElection = {
  k: 2,
  candidates: [person('a', 'x'), person('b', 'y'), person('c', 'z'), person('d', 'w'), { id: 'none' }],
  ballots: [...times(4, ['a', 'b', 'c']), ...times(2, ['a', 'b']), ['a'], ['d'], ...times(2, ['none'])],
};
const board = { ...plainElection, candidates: [...plainElection.candidates, person('s', 'x', { sitting: true })] };
const terms = [
  { name: 'long', seats: '1' },
  { name: 'short', seats: '1' },
];

function counted(election, choices) {
  const draft = draftOf(election, choices);
  expect(misfitsOf(draft)).toEqual([]);
  const request = JSON.parse(JSON.stringify(requestOf(draft)));
  const outcome = { request, answer: justify({ ...request, explain: true }), vacancy: draft.vacancy };
  const { document } = parseHTML(render(h(Result, { outcome })));
  const all = (selector) =>
    [...document.querySelectorAll(selector)].map((one) => one.textContent.replace(/\s+/g, ' ').trim());
  const without = (leaving, title = 'Board') =>
    counted(election, {
      ...choices,
      ...withVacancy(draft, { seats: outcome.answer.committee.seats, title, date: '2027-03-14' }, leaving),
    });
  return { ...outcome, outcome, draft, all, text: all('.result')[0], without };
}

test('a request holds only what was asked for, with a percentage as an exact share', () => {
  expect(JSON.stringify(counted(plainElection, {}).request)).not.toMatch(/sitting|minSupport|terms/);
  const { request } = counted(board, { abovePercent: '33.3', atLeast: '2', aboveCandidate: 'none', terms });
  expect(request.committee.minSupport).toEqual({ atLeast: '2', aboveShare: '0.333', aboveCandidate: 'none' });
  expect(requestOf(draftOf(request, choicesOf(request)))).toEqual(request);
  expect(plain(methodSentences(request))).toMatch(
    /S is a sitting member.*more than 33\.3%.*“long” for 1 seat.*sequential PAV ranks/,
  );
});

test.each([
  [{ abovePercent: '100.01' }, 'page-misfit-percentage'],
  [{ atLeast: '1,000' }, 'page-misfit-at-least'],
  [{ aboveCandidate: 's' }, 'page-misfit-benchmark'],
  [{ terms: terms.slice(1) }, 'terms-not-k'],
  [{ terms: [terms[0], terms[0]] }, 'terms-repeated'],
])('%j is not counted', (choices, code) => {
  expect(misfitsOf(draftOf(board, choices)).map(({ said }) => said.code)).toEqual([code]);
});

test('the result shows terms, sitting members, the minimum, and limits that count the sitting', () => {
  const { all, text } = counted(board, {
    aboveCandidate: 'none',
    terms,
    limits: [{ attribute: 'firm', value: 'x', min: '', max: '1' }],
  });
  expect(all('.elected li')).toEqual(['B 6 approvalsTerm: long', 'C 4 approvalsTerm: short']);
  expect(all('.board-fact')).toEqual([
    'D missed the minimum of support.',
    'S is still sitting, and was not up for election.',
  ]);
  expect(all('.requirements td').slice(0, 2)).toEqual(['1 seat: S', '✓ Met']);
  expect(text).not.toContain('Withdrew');
  expect(counted(board, { limits: [{ attribute: 'firm', value: 'x', min: '', max: '0' }] }).text).toContain(
    'Exceeded by sitting members alone',
  );
});

test('seats stay empty, even all of them', () => {
  expect(counted(board, { atLeast: '7' }).text).toMatch(/1 seat stays empty.*1 of 2 filled/);
  const { all, text } = counted(board, { atLeast: '8' });
  expect(all('h2').slice(0, 3)).toEqual(['Nobody is elected', 'Requirements', 'All candidates']);
  expect(text).toContain('2 seats stay empty');
  expect(text).not.toMatch(/NaN|∞|Fairness/);
});

test('a conflict names the minimum', () => {
  const { all } = counted(board, { atLeast: '2', limits: [{ attribute: 'firm', value: 'w', min: '1', max: '' }] });
  expect(all('.error li').sort()).toEqual([
    'A member needs at least 2 approvals',
    'At least 1 seat for candidates whose firm is “w”',
  ]);
});

test('a vacancy says who left, who comes in and why the others stay, until nobody can come in', () => {
  const first = counted(board, { aboveCandidate: 'none', terms }).without('a');
  expect(first.request.committee.terms).toBeUndefined();
  expect(first.all('.vacancy')).toEqual([
    'A has left. C takes the vacant seat. It comes with the term of A, “long”. B stays, because they won the earlier election “Board” of 14 March 2027.',
  ]);
  expect(first.all('.elected .term')).toEqual(['Term: short', 'Term: long']);
  expect(first.text).not.toMatch(/settled before|organiser required|must have a seat/);
  const second = first.without('b', 'Another title');
  expect(second.all('h2')[0]).toBe('The vacant seat stays empty');
  expect(second.all('.vacancy')[0]).toMatch(
    /^B has left\. Nobody can come in.* C stays, having filled a vacancy since the earlier election “Board”/,
  );
  expect(second.all('.elected .term')).toEqual(['Term: long']);
});

test('a vacancy with no candidate to spare stays empty', () => {
  expect(counted({ k: 2, ballots: [['a', 'b']] }, {}).without('a').text).toMatch(/Nobody can come in.*1 of 2 filled/);
});

test('a report keeps the vacancy beside its record, as text', () => {
  const { outcome, request, vacancy } = counted(plainElection, { terms }).without('a', '</script><img src=x>');
  const record = createRecord({ ...request, title: 'Vacancy' });
  const html = reportHtml(outcome, record);
  expect(html).not.toContain('<img');
  expect(recordInText(html)).toEqual(JSON.parse(JSON.stringify(record)));
  expect(vacancyInText(html)).toEqual(vacancy);
  expect([vacancy, null, { ...vacancy, staying: [null] }].map(isVacancy)).toEqual([true, false, false]);
  expect(draftOf(record.request, { ...choicesOf(record.request), vacancy }).vacancy).toEqual(vacancy);
  expect(draftOf(record.request, { ...choicesOf(record.request), vacancy, k: '3' }).vacancy).toBeUndefined();
});
