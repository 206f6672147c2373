import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { idsOf } from '../../src/election/election.js';
import { METHODS } from '../../src/groups/group.js';
import { quasiPolynomial } from '../../src/groups/quasi-polynomial.js';
import { Random } from '../../src/random.js';
import { drawn, elections, example1, example2 } from '../support/elections.js';
import { exact, justifies, smallestSize, subsets } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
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
    assertReaching(
      forAny(algorithm),
      (request) => {
        const { members, size, lowerBound } = groupOf(request, algorithm);
        expect(justifies(request, members)).toBe(true);
        expect([size, lowerBound]).toEqual([smallestSize(request), size]);
        return {
          'the empty group': size === 0,
          'three members or more': size >= 3,
          'GreedyCC takes too many': groupOf(request, 'greedy-cc').size > size,
        };
      },
      4,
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
  assertReaching(
    elections({ n: 12, weights: ['none'], quotas: ['hare'] }),
    (request) => {
      const { members, lowerBound } = groupOf(request, algorithm);
      const smallest = smallestSize(request);
      expect(justifies(request, members)).toBe(true);
      expect(members.length).toBeLessThanOrEqual(smallest * ratio(request.ballots.length, request.candidates.length));
      expect(lowerBound).toBeLessThanOrEqual(smallest);
      return {
        'more than the fewest': members.length > smallest,
        'a bound that is not tight': lowerBound < members.length,
      };
    },
    8,
  );
});

describe('Theorem 4.3’s search through subsets of the voters', () => {
  const searched = (request, delta) => {
    const { election } = buildElection(request);
    return idsOf(election, quasiPolynomial(election, delta, Deadline.after(Infinity)));
  };

  test('runs once m passes 2^(n^δ), and avoids the candidate who misleads GreedyCandidate', () => {
    const ballots = ['ac', 'ac', 'a', 'bc', 'bc', 'b'].map((ids) => [...ids]);
    const request = { k: 6, candidates: [...'abcdefgh'], ballots };
    // m = 8 lies between 2^(6^0.61) and 2^(6^0.62).
    expect(searched(request, 0.62)).toEqual([...'cab']);
    expect(searched(request, 0.61)).toEqual([...'ab']);
    expect(groupOf(request, 'quasi-polynomial').members).toEqual([...'ab']);
  });

  test('does as well as the greedy cover of any subset', () => {
    const greedyCover = (candidates, ballots) => {
      if (ballots.length === 0) return [];
      const counts = candidates.map((id) => ballots.filter((ballot) => ballot.includes(id)).length);
      const best = candidates[counts.indexOf(Math.max(...counts))];
      return [
        best,
        ...greedyCover(
          candidates,
          ballots.filter((ballot) => !ballot.includes(best)),
        ),
      ];
    };
    const setCovers = fc.noBias(fc.nat()).map((seed) => {
      const random = new Random(seed);
      const candidates = [...'abcdefghi'];
      const ballots = range(8).map(() => random.sample(candidates, 2 + random.below(2)).sort());
      return { k: 4 + random.below(6), candidates, ballots: [...new Map(ballots.map((b) => [b.join(), b])).values()] };
    });
    assertReaching(setCovers, (request) => {
      const { candidates, ballots } = request;
      const covers = range(ballots.length + 1)
        .flatMap((size) => subsets(ballots, size))
        .map((part) => greedyCover(candidates, part));
      const best = Math.min(...covers.filter((cover) => justifies(request, cover)).map((cover) => cover.length));
      const [members, greedy] = [searched(request, 0.1), groupOf(request, 'greedy-candidate').size];
      expect([justifies(request, members), members.length]).toEqual([true, Math.min(best, greedy)]);
      return { 'a subset beats GreedyCandidate': best < greedy };
    });
  });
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
    assertReaching(
      forAny(algorithm),
      (request) => {
        const expected = seated(request);
        const split = request.ballots.flatMap((ballot) => [scaled(ballot, 3n, 31), scaled(ballot, 7n, 31)]);
        expect(seated({ ...request, ballots: new Random(1).sample(split, split.length) })).toEqual(expected);
        // The paper's ℓ makes GreedyCandidate depend on the size of one vote.
        if (algorithm !== 'greedy-candidate')
          expect(seated({ ...request, ballots: request.ballots.map((b) => scaled(b, 123456789n, 33)) })).toEqual(
            expected,
          );
        const [group, committee] = expected;
        const standsIn = (id) => !group.includes(id) && group.some((_, i) => justifies(request, group.with(i, id)));
        return {
          'another group of the same size': group.length > 1 && request.candidates.some(standsIn),
          'seats beyond the group': group.length > 0 && committee.length > group.length,
        };
      },
      1 / 3,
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

test('auto proves a large set cover, without GLPK', () => {
  expect(groupOf(drawn('ic', 120, 120, 0.02, 120), 'auto')).toMatchObject({ algorithm: 'search', status: 'optimal' });
});
