import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createRecord, createReport, InputError, justify } from '../../index.js';
import { en } from '../../messages/en/index.js';
import { published } from '../../messages/en/published/index.js';
import { LANGUAGES, localStyle, preferredLanguage } from '../../messages/languages.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { KNOWN_RULES } from '../../openapi/rules.js';
import { reportHtml } from '../../report/html.js';
import { boardElections } from '../support/boards.js';
import { budgetElections } from '../support/budgets.js';
import { brokenIn, pluralsIn, shownSlotsIn, slotsIn } from '../support/sentences.js';
import { assertReaching } from '../support/reaching.js';
import { read, town } from '../support/reports.js';

const TAGS = Object.keys(LANGUAGES).filter((tag) => tag !== 'en');

/** The pieces of text that have three words or more, but for the generators’ lists of topics. */
const phrasesIn = (html) =>
  html
    .replace(/<(script|style)\b.*?<\/\1>/gs, '')
    .split(/<[^>]*>/)
    .filter((text) => text.match(/\b[a-z]{2,}\b/g)?.length > 2 && !text.startsWith('topic:'));

describe.each(TAGS)('the translation into %s', (tag) => {
  const sentences = Object.entries(LANGUAGES[tag].sentences);
  const faultsOf = (find) =>
    sentences.flatMap(([code, text]) => find(text, published[code]).map((fault) => `${code}: ${fault}`));

  test('lacks no message, and has none to spare', () => {
    expect(sentences.map(([code]) => code).sort()).toEqual(Object.keys(published).sort());
  });

  test('uses only the data that a message has, and leaves out no name or figure', () => {
    const known = (english) => [
      'surface',
      'isForVoters',
      'forBudget',
      ...slotsIn(english).flatMap(([name]) => [name, `${name}Count`]),
    ];
    expect(
      faultsOf((text, english) =>
        slotsIn(text)
          .map(([name]) => name)
          .filter((name) => !known(english).includes(name)),
      ),
    ).toEqual([]);
    expect(
      faultsOf((text, english) => shownSlotsIn(english).filter((slot) => !shownSlotsIn(text).includes(slot))),
    ).toEqual([]);
  });

  test('has every plural form that its whole numbers need', () => {
    const rules = new Intl.PluralRules(tag);
    const needed = new Set([1, 2, 5, 12, 22, 101].map((count) => rules.select(count)));
    const lacking = (forms) =>
      forms.includes('one') || forms.includes('few') ? [...needed].filter((form) => !forms.includes(form)) : [];
    expect(faultsOf((text) => pluralsIn(text).flatMap(lacking))).toEqual([]);
  });

  test.each(['page', 'report'])('renders for the %s', (surface) => {
    const style = { ...API_STYLE, ...localStyle(tag, 'EUR'), surface };
    expect(sentences.flatMap(([code]) => brokenIn(code, published[code], style))).toEqual([]);
  });

  test('leaves nothing of a report in English', () => {
    const boards = fc
      .tuple(boardElections(), fc.constantFrom(...KNOWN_RULES.slice(1), undefined))
      .map(([request, rule]) => ({
        ...request,
        committee: { ...request.committee, rule, axiom: rule ? request.committee.axiom : undefined },
      }));
    assertReaching(
      fc.oneof(boards, budgetElections()),
      (request) => {
        let outcome;
        try {
          outcome = { request, answer: justify({ ...request, explain: true }) };
        } catch (error) {
          fc.pre(!(error instanceof InputError));
          throw error;
        }
        const record = createRecord({ ...request, title: 'T', proof: true });
        const english = new Set(phrasesIn(reportHtml(outcome, record)));
        expect(
          phrasesIn(reportHtml({ ...outcome, language: tag }, record)).filter((phrase) => english.has(phrase)),
        ).toEqual([]);
        return { conflict: record.members === null, budget: 'budget' in request, terms: record.terms !== undefined };
      },
      0.4,
    );
  });
});

test('whatever the report or an explanation says is among the sentences that are translated', () => {
  const explaining = [
    'board-answer',
    'explanation',
    'funding-sentences',
    'loss-sentences',
    'phrases',
    'relaxation-answer',
    'seat-sentences',
  ];
  const files = [
    ...readdirSync('report').map((name) => `report/${name}`),
    ...explaining.map((name) => `operations/justify/${name}.ts`),
  ];
  // That file lists the codes of warnings, which are not always those of their sentences.
  const codes = files
    .filter((file) => file !== 'report/warnings.ts')
    .flatMap((file) => readFileSync(file, 'utf8').match(/(?<=')[a-z]+(-[\w+]+)+(?=')/g) ?? []);
  expect(codes.length).toBeGreaterThan(200);
  // These two are errors, and stand in no report.
  expect([...new Set(codes)].filter((code) => code in en && !(code in published))).toEqual([
    'report-other-members',
    'report-not-one-record',
  ]);
});

test.each([
  ['en', '1,234,567.123456789012345678901', '€12,500.50', 'PLN 900', '12,500 <gold>', '14 March 2027'],
  ['de', '1.234.567,123456789012345678901', '12.500,50 €', '900 PLN', '12.500 <gold>', '14. März 2027'],
  ['fr', '1 234 567,123456789012345678901', '12 500,50 €', '900 PLN', '12 500 <gold>', '14 mars 2027'],
  ['es', '1.234.567,123456789012345678901', '12.500,50 €', '900 PLN', '12.500 <gold>', '14 de marzo de 2027'],
  ['pl', '1 234 567,123456789012345678901', '12 500,50 €', '900 zł', '12 500 <gold>', '14 marca 2027'],
])('%s writes figures, money and dates in its own way, and loses no digit', (tag, ...expected) => {
  const { figure, day } = localStyle(tag);
  const money = (currency, amount) => localStyle(tag, currency).money(amount);
  const written = [
    figure('1234567.123456789012345678901'),
    money('EUR', '12500.5'),
    money('PLN', '900'),
    money('<gold>', '12500'),
    day('2027-03-14'),
  ];
  expect(written.map((text) => text.replace(/\s/g, ' '))).toEqual(expected);
  expect(day('Spring 2027')).toBe('Spring 2027');
});

test('Polish has its three plurals, and a fourth for fractions', () => {
  const style = { ...API_STYLE, ...localStyle('pl') };
  const votes = ['1', '2', '5', '22', '1.5', '1.9999'].map((figure) =>
    inWords({ code: 'votes', data: { votes: figure } }, style),
  );
  expect(votes).toEqual(['1 głos', '2 głosy', '5 głosów', '22 głosy', '1,5 głosu', '2 głosy']);
});

test.each([
  ['es', ['Ana', 'Luis', 'Inés'], 'Ana, Luis e Inés'],
  ['es', ['Inés', 'Ana'], 'Inés y Ana'],
  ['de', ['A', 'B', 'C'], 'A, B und C'],
])('%s joins %j in its own way', (tag, ids, expected) => {
  expect(inWords({ code: 'report-names', data: { ids } }, { ...API_STYLE, ...localStyle(tag), nameOf: String })).toBe(
    expected,
  );
});

test('a reader gets the first of their languages that Justify speaks', () => {
  expect([['nl', 'de-CH', 'en'], ['constructor'], []].map(preferredLanguage)).toEqual(['de', 'en', 'en']);
});

test.each(Object.keys(LANGUAGES))('names, titles and a currency stay text in %s', (language) => {
  const name = '</svg><img src=x>{k}';
  const candidates = town.candidates.map((project) => ({
    ...project,
    name: project.id + name,
    attributes: { ward: name },
  }));
  const html = createReport({ ...town, candidates, currency: '<img>', title: name, date: name, language });
  expect(html).not.toContain('<img');
  expect(read(html)('.elected .name')[0]).toBe(`Library${name}`);
});
