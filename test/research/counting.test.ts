import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { countCommittees } from '../../src/research/count.js';
import { guaranteed } from '../../src/research/list.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { idsOf } from '../../src/election/election.js';
import { greedyCC } from '../../src/groups/greedy-cc.js';
import { membersOf } from '../../src/groups/group.js';
import { Random } from '../../src/random.js';
import { drawn, elections, example1 } from '../support/elections.js';
import { approves, justifies, subsets } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { LATE, run } from '../support/tasks.js';

const keys = (committees) => committees.map((members) => members.toSorted().join()).sort();

test('the list and the count agree with enumeration', () => {
  assertReaching(
    fc.oneof(elections(), elections(), elections({ m: 3, n: 4 })),
    (request) => {
      const all = subsets(request.candidates, request.k).filter((members) => justifies(request, members));
      const { committees, complete } = run('listCommittees', { ...request, limit: all.length });
      expect([keys(committees), complete]).toEqual([keys(all), true]);
      expect(run('listCommittees', { ...request, limit: 1 }).complete).toBe(all.length === 1);
      expect(run('countCommittees', request)).toMatchObject({ count: String(all.length), exact: true });
      const possible = subsets(request.candidates, request.k).length;
      return {
        'one committee of many': all.length === 1 && possible > 1,
        'most committees fail': 2 * all.length < possible,
        'every committee passes': all.length === possible && possible > 1,
      };
    },
    4,
  );
});

/** k blocs of exactly n/k voters. Only these make GreedyCC fill every seat, and random ballots almost never form them. */
const equalBlocs = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const [k, size] = [2 + random.below(3), 2 + random.below(2)];
  const candidates = [...'abcdefgh'];
  const others = candidates.slice(k);
  const ballots = range(k * size).map((i) => [
    candidates[i % k],
    ...(i < others.length ? [others[i]] : random.sample(others, random.below(2))),
  ]);
  return { k, candidates: candidates.filter((id) => ballots.some((ballot) => ballot.includes(id))), ballots };
});

test('Theorem 3.2: m − k + 1 committees in polynomial time', () => {
  const check = (request) => {
    const ballots = [
      ...request.ballots,
      ...request.candidates.filter((id) => !request.ballots.some((b) => approves(b, id))).map((id) => [id]),
    ];
    const { election } = buildElection({ ...request, ballots });
    const committees = [...guaranteed(election)].map((members) => idsOf(election, members));
    expect(new Set(keys(committees)).size).toBe(request.candidates.length - request.k + 1);
    for (const members of committees)
      expect(new Set(members).size === request.k && justifies({ ...request, ballots }, members)).toBe(true);
    return {
      'GreedyCC leaves no seat free':
        request.k > 1 && request.k < request.candidates.length && membersOf(greedyCC(election)).length === request.k,
    };
  };
  check(example1(4, 9));
  assertReaching(fc.oneof(elections({ quotas: ['hare'] }), equalBlocs), check);
});

test('Example 1 has exactly m − k + 1', () => {
  expect(run('countCommittees', example1(20, 500))).toMatchObject({ count: '481', exact: true });
});

test('party lists are counted without listing them', () => {
  const ballots = range(30).map((party) => range(10).map((i) => `${party}-${i}`));
  expect(run('countCommittees', { k: 30, ballots })).toMatchObject({ count: `1${'0'.repeat(30)}`, exact: true });
});

test('without time to count, a seeded estimate brackets the truth', () => {
  const request = drawn('2d', 100, 18, 0.25, 8, 3);
  const truth = BigInt(run('countCommittees', request).count);
  const noTimeToCount = {
    share: (fraction) => (fraction === 0.5 ? Deadline.after(0) : Deadline.after(Infinity)),
    check() {},
  };
  const estimate = () => countCommittees(buildElection(request).election, 7, noTimeToCount);
  const { lowerBound, interval, possible } = estimate();
  expect(truth < possible && lowerBound <= interval.low && interval.low <= truth && truth <= interval.high).toBe(true);
  expect(interval.high - interval.low).toBeLessThan(possible / 50n);
  expect(estimate().interval).toEqual(interval);
  expect(run('countCommittees', request, LATE)).toMatchObject({ exact: false, lowerBound: '1' });
});
