import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { METHODS } from '../../src/groups/group.js';
import { Random } from '../../src/random.js';
import { drawn, elections, example1, example2 } from '../support/elections.js';
import { exact, justifies, smallestSize } from '../support/oracle.js';
import { codesOf, justify, LATE, refusalOf } from '../support/tasks.js';

const groupOf = (request, algorithm) => justify({ ...request, algorithm }).group;
const forAny = (algorithm) =>
  elections(algorithm === 'tree' ? { models: ['1d'] } : { n: algorithm === 'quasi-polynomial' ? 10 : 16 });

describe.each(['auto', 'search', 'ilp', 'tree'])('%s', (algorithm) => {
  test('needs all k seats in Example 1', () => {
    expect(groupOf(example1(4, 9), algorithm)).toMatchObject({ members: ['c1', 'c2', 'c3', 'c4'], status: 'optimal' });
  });

  test('needs one seat in Example 2', () => {
    expect(groupOf(example2(7), algorithm)).toMatchObject({ members: ['c7'], status: 'optimal' });
  });

  test('finds the size that brute force does', () => {
    fc.assert(
      fc.property(forAny(algorithm), (request) => {
        const { members, size, lowerBound } = groupOf(request, algorithm);
        expect(justifies(request, members)).toBe(true);
        expect([size, lowerBound]).toEqual([smallestSize(request), size]);
      }),
    );
  });
});

test('in Example 2, GreedyCC takes k − 1 and GreedyCandidate one', () => {
  expect(groupOf(example2(5), 'greedy-cc')).toMatchObject({ members: ['c1', 'c2', 'c3', 'c4'], status: 'feasible' });
  expect(groupOf(example2(5), 'greedy-candidate').members).toEqual(['c5']);
});

test.each([
  ['Theorem 4.1', 'greedy-cc', (n) => Math.sqrt(2 * n)],
  ['Theorem 4.2', 'greedy-candidate', (n, m) => Math.log(m * n) + 1],
  ['Theorem 4.3', 'quasi-polynomial', (n, m) => Math.log(m * n) + 1],
])('%s bounds %s', (_, algorithm, ratio) => {
  fc.assert(
    fc.property(elections({ n: 12, weights: ['none'], quotas: ['hare'] }), (request) => {
      const { members, lowerBound } = groupOf(request, algorithm);
      const smallest = smallestSize(request);
      expect(justifies(request, members)).toBe(true);
      expect(members.length).toBeLessThanOrEqual(smallest * ratio(request.ballots.length, request.candidates.length));
      expect(lowerBound).toBeLessThanOrEqual(smallest);
    }),
  );
});

test('GreedyCandidate sees a difference of 10^−18', () => {
  const ballots = [
    { approves: ['a'], weight: '1' },
    { approves: ['b'], weight: '1.000000000000000001' },
  ];
  expect(groupOf({ k: 3, candidates: ['a', 'b', 'c'], ballots }, 'greedy-candidate').members).toEqual(['b', 'a']);
});

describe.each(['auto', ...METHODS])('%s', (algorithm) => {
  const seated = (request) => {
    const { group, committee } = justify({ ...request, algorithm });
    return [group.members, committee.members];
  };
  const asObject = (ballot) => ({ approves: ballot.approves ?? ballot, weight: ballot.weight ?? 1 });
  const scaled = (ballot, factor, places) => {
    const digits = String(exact(asObject(ballot).weight) * factor).padStart(places + 1, '0');
    return { ...asObject(ballot), weight: `${digits.slice(0, -places)}.${digits.slice(-places)}` };
  };

  test('cannot tell shuffled, split or scaled ballots apart', () => {
    fc.assert(
      fc.property(forAny(algorithm), (request) => {
        const expected = seated(request);
        const split = request.ballots.flatMap((ballot) => [scaled(ballot, 3n, 31), scaled(ballot, 7n, 31)]);
        expect(seated({ ...request, ballots: new Random(1).sample(split, split.length) })).toEqual(expected);
        // The paper's ℓ makes GreedyCandidate depend on the size of one vote.
        if (algorithm === 'greedy-candidate') return;
        expect(seated({ ...request, ballots: request.ballots.map((b) => scaled(b, 123456789n, 33)) })).toEqual(
          expected,
        );
      }),
      { numRuns: 50 },
    );
  });

  test('still answers, with a true bound, when time has run out', () => {
    const request = { ...drawn('1d', 40, 12, 0.15, 10, 3), algorithm };
    const answer = justify(request, LATE);
    expect(justifies(request, answer.group.members)).toBe(true);
    expect(answer.group.lowerBound).toBeLessThanOrEqual(smallestSize(request));
    if (answer.group.status === 'feasible' && algorithm !== 'greedy-cc')
      expect(codesOf(answer)).toContain('time-limit');
  });
});

test('"tree" is refused where there is no tree', () => {
  const request = {
    k: 2,
    ballots: [
      ['a', 'b'],
      ['b', 'c'],
      ['a', 'c'],
    ],
  };
  expect(refusalOf(() => groupOf(request, 'tree'))).toMatchObject({ code: 'no-tree', pointer: '/algorithm' });
});

test('auto hands a large set cover to GLPK', () => {
  expect(groupOf(drawn('ic', 120, 120, 0.02, 120), 'auto')).toMatchObject({ algorithm: 'ilp', status: 'optimal' });
});
