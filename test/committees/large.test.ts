import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { committeesIn } from '../../src/research/families.js';
import { leavesOf } from '../../src/collections.js';
import { justify, run } from '../support/tasks.js';

test('a walk may be deeper than the stack', () => {
  function* down(depth) {
    yield depth === 0 ? { leaf: 'bottom' } : { branch: down(depth - 1) };
  }
  expect([...leavesOf(down(100_000))]).toEqual(['bottom']);
});

test('a family may have thousands of forced members', () => {
  const family = { twins: range(10_000).map((member) => [member]), free: [] };
  expect([...committeesIn(family, 10_000)]).toEqual([range(10_000)]);
});

test('each member of a large EJR+ slate ties with all the others', async () => {
  const request = { k: 100, ballots: [range(200)], committee: { axiom: 'ejr+', maximize: 'approvals' } };
  const { committee } = await run('justify', request);
  expect(committee.seats.map(({ tiedCount }) => tiedCount)).toEqual(range(100).map(() => 100));
});

test('constraints that would set millions of limits are refused', () => {
  const candidates = [{ id: 'a', attributes: { topic: Array.from({ length: 50_000 }, (_, i) => i) } }];
  const constraints = Array.from({ length: 500 }, () => ({ attribute: 'topic', max: 1 }));
  expect(() => justify({ k: 1, candidates, ballots: [['a']], committee: { constraints } })).toThrow(
    '/committee/constraints/4: The constraints set more than 200,000 limits',
  );
});
