import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildElection } from '../../src/election/build.js';
import { isJustifying } from '../../src/election/coverage.js';
import { formatDecimal, parseDecimal, plainDecimal } from '../../src/election/decimal.js';
import { digestOf } from '../../src/election/digest.js';
import { formatWeight } from '../../src/election/election.js';
import { drawn, elections } from '../support/elections.js';
import { justifies } from '../support/oracle.js';
import { refusalOf } from '../support/tasks.js';

const build = (input) => buildElection(input).election;
const order = (input) => build(input).candidates.map(({ id }) => id);
const sha256 = (text) => createHash('sha256').update(text).digest('hex');

describe('weights', () => {
  test.each([
    [1e-7, '0.0000001'],
    [1.5e21, '1500000000000000000000'],
    [-2.5e-7, '-0.00000025'],
    [0.1, '0.1'],
  ])('%s is written %s', (number, text) => {
    expect(plainDecimal(number)).toBe(text);
    expect(formatDecimal(parseDecimal(text))).toBe(text);
  });

  test('add exactly', () => {
    const weights = [0.1, 0.2, '9007199254740993', '0.000000000000000001'];
    const election = build({ k: 1, ballots: weights.map((weight) => ({ approves: ['a'], weight })) });
    expect(formatWeight(election, election.total)).toBe('9007199254740993.300000000000000001');
  });

  test('with too many digits are refused', () => {
    const ballots = [['a'], { approves: ['a'], weight: 1e-200 }];
    expect(refusalOf(() => build({ k: 1, ballots }))).toMatchObject({ kind: 'size', pointer: '/ballots/1/weight' });
  });
});

describe('the tie order', () => {
  test('is natural without a list', () => {
    expect(order({ k: 1, ballots: [['c10', 'Zoe', 'c9', 'émile', 7, 'c09', 'adam']] })).toEqual([
      '7',
      'adam',
      'c09',
      'c9',
      'c10',
      'émile',
      'Zoe',
    ]);
  });

  test('follows the lots', () => {
    const candidates = [...'abcdefgh'];
    const expected = candidates.toSorted((a, b) => (sha256(`42\n${a}`) < sha256(`42\n${b}`) ? -1 : 1));
    expect(order({ k: 1, ballots: [['a']], candidates, lots: '42' })).toEqual(expected);
  });
});

test('a ballot for withdrawn candidates alone is empty', () => {
  const input = { k: 1, candidates: ['a', { id: 'b', withdrawn: true }], ballots: [['a', 'b'], ['b'], []] };
  expect(build(input).total).toBe(3n);
  const { election, warnings } = buildElection({ ...input, emptyBallots: 'ignore' });
  expect(election.total).toBe(1n);
  expect(warnings[0].message).toMatch(/^2 ballots/);
});

test('the JR check agrees with the definition', () => {
  fc.assert(
    fc.property(elections(), fc.nat(511), (input, bits) => {
      const members = [...input.candidates.keys()].filter((c) => (bits >> c) & 1);
      expect(isJustifying(build(input), members)).toBe(
        justifies(
          input,
          members.map((c) => input.candidates[c]),
        ),
      );
    }),
  );
});

describe('the digest', () => {
  test('follows the documented recipe', () => {
    const ballots = [['é', 'b'], { approves: ['b'], weight: '1.50' }, [], ['b', 'é'], { approves: ['z'], weight: 0 }];
    const text = 'justify 1\n2 hare\n2\n1 b\n2 é\n1\n1.5 0\n2 0 1\n';
    expect(digestOf(build({ k: 2, ballots, lots: 'x' }))).toBe(`sha256:${sha256(text)}`);
  });

  test.each([30, 700])('follows it for many ballots over %i candidates', (m) => {
    const input = drawn('ic', 9000, m, 3 / m, 3);
    const ids = [...new Set(input.ballots.flat())].sort();
    const counts = new Map();
    for (const ballot of input.ballots) {
      const key = ballot
        .toSorted()
        .map((id) => String(ids.indexOf(id)).padStart(4, '0'))
        .join(' ');
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const lines = [...counts.keys()]
      .sort()
      .map((key) => [counts.get(key), ...(key.match(/\d+/g) ?? []).map(Number)].join(' '));
    const text = ['justify 1', '3 hare', ids.length, ...ids.map((id) => `${id.length} ${id}`), ...lines, ''].join('\n');
    expect(digestOf(build(input))).toBe(`sha256:${sha256(text)}`);
  });
});

test('20,000 ballots merge as a plain count of them does', () => {
  const { candidates, ballots: cast } = drawn('ic', 20_000, 12, 0.15, 3);
  const ballots = cast.map((approves, b) => ({ approves, weight: b % 3 }));
  const { election } = buildElection({ k: 3, candidates, ballots });
  const counted = new Map();
  for (const { approves, weight } of ballots)
    if (weight > 0) counted.set(approves.join(), (counted.get(approves.join()) ?? 0) + weight);
  const merged = [...counted].map(([ids, weight]) => ({ approves: ids ? ids.split(',') : [], weight }));
  expect(digestOf(election)).toBe(digestOf(buildElection({ k: 3, candidates, ballots: merged }).election));
  const idsAt = (ballot) => (ballot < 0 ? null : [...election.approvals.at(ballot)].map((c) => candidates[c]).sort());
  expect([...election.mergedInto].map(idsAt)).toEqual(
    ballots.map(({ approves, weight }) => (weight ? approves.toSorted() : null)),
  );
});
