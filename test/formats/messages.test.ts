import { expect, test } from 'vitest';
import { inWords, render } from '../../messages/render.js';
import { API_STYLE } from '../../messages/style.js';
import { messageOf } from '../../messages/worded.js';
import { execute } from '../../operations/execute.js';
import { OPERATIONS } from '../../operations/index.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { read, refusal, SAMPLES } from '../support/files.js';

const pabulib = (title) =>
  `META\nkey;value\nPROJECTS\nproject_id;${title}\n1;children, seniors\n2;seniors\n3;adults\nVOTES\nvoter_id;vote\na;1,2\nb;1,2\nc;1,2,3\n`;

async function answerOf(operation, file, query = {}) {
  const request = { body: Buffer.from(file), query };
  const outcome = await execute(OPERATIONS[operation], request, { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 });
  return JSON.parse(outcome.body);
}

test.each(['category', 'categories', 'beneficiaries', 'target', 'district', 'neighborhood', 'neighbourhood'])(
  "Pabulib's column %s is a list",
  async (title) => {
    const { election } = await read(pabulib(title));
    expect(election.candidates.map(({ attributes }) => attributes[title])).toEqual([
      ['children', 'seniors'],
      ['seniors'],
      ['adults'],
    ]);
  },
);

test.each([
  ['long YAML', `profile:\n${'- [0, 1]\n'.repeat(40)}`, { bytes: 6400 }, 'yaml-too-long'],
  [
    'YAML that aliases make long',
    `profile: [&a [${'0,'.repeat(30)}0]${',*a'.repeat(20)}]`,
    { bytes: 6400 },
    'yaml-too-long',
  ],
  ['a long quoted row', `voter,a\nv1,1\nv2,"${'x'.repeat(2 ** 22 + 9)}"\n`, {}, 'csv-row-too-long'],
])('%s is past a limit on size', async (_, file, limits, messageCode) => {
  expect(await refusal(file, {}, { limits })).toMatchObject({ kind: 'size', code: 'limit-exceeded', messageCode });
});

test.each(SAMPLES)('each assumption about $format has its message', async ({ text, options }) => {
  const { assumptions, sentences } = await read(text, options);
  expect(sentences.map((sentence) => inWords(sentence))).toEqual(assumptions);
  expect(sentences.map(({ code }) => code)).not.toContain('as-written');
});

test('answers hold the messages beside the assumptions', async () => {
  const source = {
    format: 'pabulib',
    assumptions: ['The vote type is approval.'],
    sentences: [{ code: 'pabulib-type', data: { type: 'approval', hasPoints: false } }],
  };
  expect(await answerOf('import', pabulib('target'))).toMatchObject(source);
  expect((await answerOf('justify', pabulib('target'), { k: '2' })).election.source).toEqual(source);
});

test.each([
  ['repeated-voter', 'voter,A,B\nv,1,0\nv,0,1\n', { repeatedVoters: 'last' }, { count: 1, counted: 'last' }],
  ['unlisted-candidate', 'num_cand: 1\nprofile: [[0, 5], [5]]', { unlisted: 'add' }, { count: 1, unlisted: 'add' }],
  [
    'unlisted-candidate',
    'num_cand: 1\nprofile: [[0, 5], [5]]',
    { unlisted: 'ignore' },
    { count: 2, unlisted: 'ignore' },
  ],
  [
    'unlisted-candidate',
    '{"validators":["A"],"nominators":[{"stake":1,"targets":["A","Z"]}]}',
    {},
    { count: 1, unlisted: 'nominations' },
  ],
  ['unseen-comments', 'participant,group-id,0,1\n0,0,1,\n1,0,1,-1\n', {}, { percentage: '25.0' }],
])('the warning %s has its figures as data', async (code, file, options, data) => {
  const { warnings } = await read(file, options);
  expect(warnings.find((warning) => warning.code === code)).toMatchObject({ messageCode: code, data });
});

test.each([
  ['approveTop', '2 1\n1 1 2 0\n0\n"A"\n"B"\n', {}],
  ['decimal', '2 1\n1,234 1 2 0\n0\n"A"\n"B"\n', { approveTop: 1 }],
  ['repeatedVoters', 'voter,A,B\nv,1,0\nv,0,1\n', {}],
  ['unlisted', 'num_cand: 1\nprofile: [[0, 5]]', {}],
  ['headerRows', '1,0,1\n0,1,1\n1,1,0\n', { format: 'matrix' }],
])('a refusal that %s settles names it first in its cure', async (option, file, options) => {
  const style = { ...API_STYLE, option: (field) => ({ field }), tags: { cure: (parts) => ({ cure: parts }) } };
  const { cure } = render(messageOf(await refusal(file, options)), style).find((part) => part.cure);
  expect(cure.find((part) => part.field)).toEqual({ field: option });
});

test('braces in a sentence are shown as they are', async () => {
  const { message } = await refusal('# NUMBER ALTERNATIVES: 2\n1: x\n');
  expect(message).toBe('"x" is no group of alternatives. Write {1, 2}, {} or a number.');
});
