import { expect, test } from 'vitest';
import { joinedChoiceScore } from '../../src/formats/sheets/separators.js';
import { ballotsOf, csv, read, refusal } from '../support/files.js';

const form = (cells) => csv([['voter', 'choices'], ...cells.map((cell, v) => [`v${v}`, cell])]);
const list = (...names) => ({ candidates: csv([['name'], ...names.map((name) => [name])]) });
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const usual = (separator) =>
  [['Ann', 'Bob'], ['Bob', 'Cyd'], ['Ann', 'Cyd'], ['Ann', 'Bob', 'Cyd'], ['Ann'], ['Bob'], ['Cyd']].map((ballot) =>
    ballot.join(separator),
  );

test.each([
  [', ', 'Ann, Zed; he rows', 'Ann+Zed; he rows', ['write-ins']],
  [', ', 'Ann, Zed | Imre', 'Ann+Zed | Imre', ['write-ins']],
  [', ', 'Ann, Zed\nImre', 'Ann+Zed\nImre', ['write-ins']],
  [', ', 'Ann, Zed, if he can', 'Ann+Zed, if he can', ['write-ins']],
  ['; ', 'Ann; Zed; he rows', 'Ann+Zed; he rows', ['write-ins']],
  [';', 'Ann;not him; Bob', 'Ann+not him; Bob', ['write-ins', 'doubtful-candidate']],
  [',', 'Ann,Bob, if he can', 'Ann+Bob, if he can', ['write-ins', 'doubtful-candidate']],
  [', ', 'anyone but him, Bob', 'Bob+anyone but him', ['split-write-in', 'write-ins']],
  [';', 'Ann;anyone but Bob', 'Ann+anyone but Bob', ['write-ins', 'doubtful-candidate']],
  [';', 'Anna', 'Anna', ['write-ins']],
  [';', 'Ann; Bob', 'Ann+Bob', []],
  [';', 'Ann;undervote;undervote', 'Ann', ['non-votes']],
])('among choices joined by %j, the answer %j changes no other', async (separator, answer, ballot, codes) => {
  const imported = await read(form([answer, ...usual(separator)]));
  expect(ballotsOf(imported)).toEqual([ballot, ...usual('+')]);
  expect(codesOf(imported)).toEqual(codes);
});

test.each([
  ['Baths | Bains', ', '],
  ['Ferry (east, by night)', ', '],
  ['Okafor, Jo', ','],
  ['Okafor, Jo', '; '],
  ['1,000 elms', ', '],
  ['Tea; cake', ';'],
])('the label %j stays whole between %j', async (label, separator) => {
  const imported = await read(form(usual(separator).map((cell) => cell.replace('Bob', label))));
  expect(imported.election.candidates.map(({ id }) => id).sort()).toEqual(['Ann', 'Cyd', label].sort());
  expect(codesOf(imported)).toEqual([]);
});

test('one stray mark does not divide single choices', async () => {
  const cells = ['Zed; he rows', ...Array(6).fill(['Ann', 'Bob']).flat()];
  expect(ballotsOf(await read(form(cells)))).toEqual(cells);
});

test('parts that are always together need the list, and no separator is offered', async () => {
  const file = form(usual(', ').map((cell) => cell.replace('Bob', 'Okafor, Jo')));
  const { message, choice } = await refusal(file);
  expect([message, choice]).toEqual([expect.not.stringContaining('"separator"'), undefined]);
  expect(codesOf(await read(file, { separator: 'comma' }))).toEqual(['split-label']);
  expect(ballotsOf(await read(file, {}, list('Ann', 'Okafor, Jo', 'Cyd')))[0]).toBe('Ann+Okafor, Jo');
  expect(ballotsOf(await read(file, { unlisted: 'ignore' }, list('Okafor, Jo', 'Cyd')))[0]).toBe('Okafor, Jo');
});

test('single choices that hold a bar are offered "none"', async () => {
  const file = form(['Baths | Bains', 'Quay | Quai', 'Baths | Bains']);
  expect((await refusal(file)).choice.values).toContain('none');
});

test('two separators in one column are refused', async () => {
  expect((await refusal(form([...usual(';'), 'Ann, Bob', 'Bob, Cyd']))).message).toMatch(/one separator/);
});

test('joined choices outscore single choices and free text', () => {
  expect(joinedChoiceScore(usual(', '))).toBeGreaterThan(0.5);
  expect(joinedChoiceScore(['Ann', 'Bob', 'Ann', ''])).toBe(0);
  expect(joinedChoiceScore(['Thanks; well run', 'too long, too late'])).toBe(0);
});

test.each([
  ['a matrix', 'voter,a,b,Undervotes\nv1,1,0,1\nv2,0,1,0'],
  ['rows', 'voter,candidate\nv1,a\nv1,overvote\nv2,b'],
  [
    'PrefLib',
    '# DATA TYPE: cat\n# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: skipped\n1: {1, 3}\n1: 2',
  ],
])('what is no vote is no candidate in %s', async (_, file) => {
  const imported = await read(file);
  expect([ballotsOf(imported), imported.election.candidates.length]).toEqual([['a', 'b'], 2]);
  expect(codesOf(imported)).toContain('non-votes');
});

test('a candidate sheet says whether "Skipped" stands', async () => {
  const file = form(['Ann;Skipped', 'Ann']);
  expect(ballotsOf(await read(file, {}, list('Ann')))).toEqual(['Ann', 'Ann']);
  expect(ballotsOf(await read(file, {}, list('Ann', 'Skipped')))).toEqual(['Ann+Skipped', 'Ann']);
});

test('a numbered candidate with one approval is no write-in', async () => {
  expect(codesOf(await read(form(['1;2', '1;3', '1;2', '2', '1;2'])))).toEqual([]);
});

test('a write-in may follow a label that never ends an answer', async () => {
  const cells = [...usual(', ').filter((cell) => cell !== 'Ann'), 'Ann, Zed; he rows'];
  expect(ballotsOf(await read(form(cells))).at(-1)).toBe('Ann+Zed; he rows');
});
