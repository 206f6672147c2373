import fc from 'fast-check';
import { range } from '../../src/arithmetic.js';
import { drawElection } from '../../src/research/cultures.js';
import { Random } from '../../src/random.js';

const NEAR_TIES = [
  '1',
  '0.999999999999999999',
  '1.000000000000000001',
  '2',
  '1.999999999999999999',
  '3.000000000000000001',
];
const digits = (random, count) =>
  range(count)
    .map(() => random.below(10))
    .join('');

export const WEIGHTS = {
  none: () => undefined,
  small: (random) => 1 + random.below(6),
  nearTies: (random) => NEAR_TIES[random.below(NEAR_TIES.length)],
  tokens: (random) => `${1 + random.below(10 ** random.below(4))}.${digits(random, 18)}`,
};

export function drawn(model, n, m, parameter, k, seed = 1) {
  return { k, ...drawElection({ model, n, m, parameter }, new Random(seed)) };
}

/** Elections small enough to enumerate, with few voters for each seat so that the groups are not trivial. */
export function elections({
  m = 9,
  n = 16,
  models = ['ic', '1d', '2d'],
  weights = Object.keys(WEIGHTS),
  quotas = ['hare', 'droop'],
} = {}) {
  const shape = {
    model: fc.constantFrom(...models),
    kind: fc.constantFrom(...weights),
    quota: fc.constantFrom(...quotas),
  };
  return fc.record({ ...shape, seed: fc.noBias(fc.nat()) }).map(({ model, kind, quota, seed }) => {
    const random = new Random(seed);
    const size = m - random.below(3) * random.below(m / 3);
    const parameter = { ic: 0.15, '1d': 0.08, '2d': 0.25 }[model] + 0.25 * random.next();
    const k = Math.max(1 + random.below(size), 1 + random.below(size));
    const election = drawn(model, 1 + random.below(n), size, parameter, k, seed);
    const weighted = (approves) => (kind === 'none' ? approves : { approves, weight: WEIGHTS[kind](random) });
    return { ...election, quota, ballots: election.ballots.map(weighted) };
  });
}

const numbered = (from, to) => range(to - from + 1).map((i) => `c${from + i}`);
const times = (count, ballot) => range(count).map(() => ballot);

/** Example 1 of the paper, with n = 3k. */
export function example1(k, m) {
  const ballots = [...numbered(1, k - 1).flatMap((id) => times(3, [id])), ...times(3, numbered(k, m))];
  return { k, candidates: numbered(1, m), ballots };
}

/** Example 2 of the paper. */
export function example2(k) {
  const blocs = numbered(1, k - 1).flatMap((id) => [...times(k - 1, [id]), [id, `c${k}`]]);
  return { k, candidates: numbered(1, 2 * k), ballots: [...blocs, ...numbered(k + 1, 2 * k).map((id) => [id])] };
}

/** Example 3 of the paper. */
export function example3(k) {
  const [men, women] = ['a', 'b'].map((letter) => range(k - 1).map((i) => `${letter}${i + 1}`));
  const candidates = [...men, ...women].map((id) => ({
    id,
    attributes: { gender: men.includes(id) ? 'male' : 'female' },
  }));
  return { k, candidates, ballots: [...men.map((id) => [id]), women] };
}
