import fc from 'fast-check';
import { expect, test } from 'vitest';
import { elections } from '../support/elections.js';
import { subsets } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { refusalOf, run } from '../support/tasks.js';

function isConnected(ids, edges) {
  const reached = new Set(ids.slice(0, 1));
  for (const id of reached)
    for (const edge of edges)
      if (edge.includes(id) && edge.every((end) => ids.includes(end))) edge.forEach((end) => reached.add(end));
  return reached.size === ids.length;
}

const represents = ({ candidates, ballots }, edges) =>
  edges.length === candidates.length - 1 && [candidates, ...ballots].every((ids) => isConnected(ids, edges));

test('a tree is found exactly when one of all the trees is a representation', () => {
  assertReaching(
    elections({ m: 5, n: 12, models: ['ic'], weights: ['none'] }),
    (request) => {
      const { exists, tree } = run('structure', request);
      expect(exists).toBe(
        subsets(subsets(request.candidates, 2), request.candidates.length - 1).some((edges) =>
          represents(request, edges),
        ),
      );
      expect(exists ? represents(request, tree.edges) : tree === null).toBe(true);
      const degree = (id) => tree.edges.filter((edge) => edge.includes(id)).length;
      return {
        'no tree': !exists,
        'a tree that branches': exists && request.candidates.some((id) => degree(id) > 2),
        'a tree under overlapping ballots':
          exists && new Set(request.ballots.filter((b) => b.length > 2).map(String)).size > 1,
      };
    },
    2,
  );
});

test('Proposition 2: intervals on a line give a tree', () => {
  const intervals = fc.array(
    fc.tuple(fc.nat(12), fc.nat(5)).map(([from, length]) => ({ from, to: from + length })),
    { minLength: 1, maxLength: 10 },
  );
  assertReaching(fc.tuple(intervals, intervals), ([spans, voters]) => {
    const { tree, election } = run('structure', {
      intervals: { candidates: spans.map((span, id) => ({ id, ...span })), voters },
    });
    expect(election.ballots).toEqual(
      voters.map((v) =>
        spans.flatMap((c, id) => (Math.max(v.from, c.from) <= Math.min(v.to, c.to) ? [String(id)] : [])),
      ),
    );
    expect(represents(election, tree.edges)).toBe(true);
    return {
      'intervals that only touch': voters.some((v) => spans.some((c) => v.to === c.from)),
      'one candidate within another': spans.some((a) => spans.some((b) => a.from < b.from && b.to < a.to)),
      'an empty ballot': election.ballots.some((ballot) => ballot.length === 0),
    };
  });
});

test.each([
  ['Proposition 3', [[...'abcd'], [...'ab'], [...'ac'], [...'ad']]],
  ['Proposition 4', [[...'abc'], [...'abd'], [...'acd']]],
])('%s’s election is a star', (_, ballots) => {
  expect(run('structure', { ballots }).tree).toEqual({ root: 'a', edges: [[...'ab'], [...'ac'], [...'ad']] });
});

test.each([
  [{}, '/ballots'],
  [
    { intervals: { candidates: [{ id: 'a', from: 2, to: 1 }], voters: [{ from: 0, to: 1 }] } },
    '/intervals/candidates/0',
  ],
  [
    { ballots: [['a']], intervals: { candidates: [{ id: 'a', from: 0, to: 1 }], voters: [{ from: 0, to: 1 }] } },
    '/ballots',
  ],
])('%j is refused', (request, pointer) => {
  expect(refusalOf(() => run('structure', request)).pointer).toBe(pointer);
});
