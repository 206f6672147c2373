import { expect, test } from 'vitest';
import { tables } from '../../messages/en/tables.js';
import { inWords } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { messageOf } from '../../messages/worded.js';
import { refusal } from '../support/files.js';

const settlingOption = (code) => /<cure>.*?<option>(\w+)/.exec(tables[code])?.[1];

test.each([
  ['approveTop', 'voter,A,B,C\nv1,1,2,3\nv2,2,1,3\nv3,3,1,2', {}],
  ['approveTop', 'voter,A,B\nv1,yes,maybe\nv2,no,yes', {}],
  ['approveMarks', 'voter,A,B\nv1,✓,x\nv2,,✓', {}],
  ['approveMarks', 'voter,A,B\nv1,1,0\nv2,0,1', { approveMarks: ['x'] }],
  ['weightColumn', 'voter,weight,shares,A,B\nv1,2,30,1,0\nv2,3,40,0,1', {}],
  ['decimal', 'voter;weight;A;B\nv1;1,234;1;0\nv2;2;0;1', {}],
  ['ignoreRows', 'voter,A,B\nv1,1,0\nSee the minutes\nv2,0,1', {}],
  ['column', 'voter,A,B\nv1,1,0\nv2,0,1', { column: 'Z' }],
  ['separator', 'voter,approves\nv1,"Lee, Al"\nv2,"Roe, Jo"\nv3,"Lee, Al"', {}],
])('the cure names %s first for %j', async (option, file, options) => {
  const { messageCode, choice } = await refusal(file, options);
  expect(settlingOption(messageCode)).toBe(option);
  expect(choice?.option ?? option).toBe(option);
});

test('each surface is told how to count a doubtful row', async () => {
  const said = messageOf(await refusal('voter,A,B\nv1,1,0\nSee the minutes\nv2,0,1'));
  expect(inWords(said)).toMatch(/To count it, set "ignoreRows" to \[\]\.$/);
  expect(inWords(said, { ...API_STYLE, surface: 'command' })).toMatch(/ to ''\.$/);
  expect(inWords(said, { ...API_STYLE, surface: 'report' })).toBe(
    '"See the minutes" may be a note or an empty ballot.',
  );
});

test('the reason for the role of a column comes as sentences too', async () => {
  const { table } = await refusal('who,A,B\nv1,yes,maybe\nv2,no,yes', { voterColumn: 'who' });
  expect(table.columns[0].sentences).toEqual([{ code: 'column-set-by-option', data: { option: 'voterColumn' } }]);
  expect(table.columns[0].why).toBe('Set by "voterColumn".');
  for (const { why, sentences } of table.columns) expect(inWords(sentences)).toBe(why);
});

test('every sentence about tables can be rendered', () => {
  const samples = { quotes: ['a'], any: [], message: [], number: 2, plural: 2 };
  for (const [code, sentence] of Object.entries(tables)) {
    const slots = [...sentence.matchAll(/\{(\w+), (\w+)/g)].filter(([, name]) => name !== 'surface');
    const data = Object.fromEntries(slots.map(([, name, kind]) => [name, samples[kind] ?? 'a']));
    expect(inWords({ code, data }), code).toMatch(/^[^{}<>]+$/);
  }
});
