import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildElection } from '../../src/election/build.js';
import { idsOf } from '../../src/election/election.js';
import { greedyCC } from '../../src/groups/greedy-cc.js';
import { membersOf } from '../../src/groups/group.js';
import { reduce } from '../../src/groups/reduction.js';
import { round } from '../../src/groups/rounded-cover.js';
import { Swaps } from '../../src/groups/swaps.js';
import { elections, example2 } from '../support/elections.js';
import { justifies } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';

function swapped(request) {
  const { election } = buildElection(request);
  const start = membersOf(greedyCC(election));
  fc.pre(start.length > 1);
  const swaps = new Swaps(round(reduce(election)), start);
  for (let move = 0; move < 100; move++) swaps.step();
  return idsOf(election, swaps.best);
}

test('swaps take GreedyCC’s group in Example 2 down to one', () => {
  expect(swapped(example2(8))).toEqual(['c8']);
});

test('the best group stays justifying, near-ties included', () => {
  assertReaching(
    elections({ m: 12, n: 30 }),
    (request) => {
      const best = swapped(request);
      expect(justifies(request, best)).toBe(true);
      const shrank = best.length < membersOf(greedyCC(buildElection(request).election)).length;
      const hasNearTies = request.ballots.some(({ weight }) => /\.9{18}/.test(weight));
      return { 'the group shrinks': shrank, 'it shrinks among near-ties': shrank && hasNearTies };
    },
    2,
  );
});
