import { expect, test } from 'vitest';
import { writeBallots } from '../../src/formats/writers/index.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { read, refusal } from '../support/files.js';

const counts = (seen: number, disagreed: number): Record<string, string> => ({
  'polis-seen': String(seen),
  'polis-disagreed': String(disagreed),
});
const comments = (...rows: string[]): { candidates: string } => ({
  candidates: ['timestamp,comment-id,moderated,comment-body', ...rows].join('\n'),
});
const MATRIX = 'participant,n-votes,0,1,2\n0,2,1,-1,\n1,2,0,-1,\n2,1,,1,';
const LOG = 'timestamp,comment-id,voter-id,vote\n9,0,0,1\n1,0,0,-1\n1,1,0,-1\n1,0,1,-1\n2,0,1,0\n1,1,1,-1\n1,1,2,1';

test.each([
  ['a matrix', MATRIX, {}, [counts(2, 0), counts(3, 2), counts(0, 0)]],
  ['a matrix in which -1 agrees', MATRIX, { agree: -1 }, [counts(2, 1), counts(3, 1), counts(0, 0)]],
  ['the latest votes of a log', LOG, {}, [counts(2, 0), counts(3, 2)]],
  ['a log in which -1 agrees', LOG, { agree: -1 }, [counts(2, 1), counts(3, 1)]],
  ['first rows', `${MATRIX}\n0,1,,,-1`, { repeatedVoters: 'first' }, [counts(2, 0), counts(3, 2), counts(0, 0)]],
  ['last rows', `${MATRIX}\n0,1,,,-1`, { repeatedVoters: 'last' }, [counts(1, 0), counts(2, 1), counts(1, 1)]],
] as const)('counts who saw each comment and who disagreed, in %s', async (_, file, options, expected) => {
  const { election } = await read(file, options);
  expect(election.candidates.map(({ attributes }) => attributes)).toEqual(expected);
});

test.each(['-1', '−1', '-1.0'])('a comment moderated as %s is withdrawn, and its text goes nowhere', async (mark) => {
  const sheet = comments(`1,1,${mark},Slur`, '2,0,0,"Two\nlines"', '3,2,,Plain', '4,5,1,Late', `5,6,${mark},"Slur, 0"`);
  const imported = await read(MATRIX, {}, sheet);
  expect(imported.election.candidates).toEqual([
    { id: '0', name: 'Two\nlines', attributes: counts(2, 0) },
    { id: '1', withdrawn: true, attributes: { ...counts(3, 2), 'polis-rejected': 'yes' } },
    { id: '2', name: 'Plain', attributes: counts(0, 0) },
    { id: '5', name: 'Late' },
    { id: '6', withdrawn: true, attributes: { 'polis-rejected': 'yes' } },
  ]);
  expect(imported.sentences).toContainEqual({ code: 'polis-rejected', data: { count: 2 } });
  expect(JSON.stringify(imported)).not.toContain('Slur');
});

test.each([
  ['ballots that name it by its text', 'voter,Slur,Fine\nv1,1,0\nv2,0,1', '1,7,-1,Slur', 'polis-rejected-by-text'],
  ['a text in the wrong column', MATRIX, '1,1,Slur,-1', 'polis-moderation-unclear'],
])('refuses %s without quoting the comment', async (_, file, row, messageCode) => {
  const error = await refusal(file, {}, comments(row));
  expect(error.messageCode).toBe(messageCode);
  expect(JSON.stringify([error.message, error.data])).not.toContain('Slur');
});

test('knows a comment whose number was saved as a decimal', async () => {
  const { election } = await read(
    'timestamp,comment-id,voter-id,vote\n1,1.0,a,1\n2,2,a,1\n',
    {},
    comments('7,1,-1,Slur', '7,2.0,1,Plain'),
  );
  expect(election.candidates).toMatchObject([
    { id: '1', withdrawn: true },
    { id: '2', name: 'Plain' },
  ]);
});

test('a conversion does not warn that the counts are lost', async () => {
  const { election } = await read(MATRIX);
  expect(writeBallots(election, 'matrix', DEFAULT_LIMITS).warnings.map(({ code }) => code)).toEqual(['empty-ballots']);
});
