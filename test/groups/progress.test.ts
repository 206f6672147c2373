import { expect, test, vi } from 'vitest';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { findGroup } from '../../src/groups/find-group.js';
import { Lp } from '../../src/solver/lp.js';
import { drawn } from '../support/elections.js';

test('the best group is reported between any two LPs, since one case can take all the time', () => {
  const { election } = buildElection(drawn('ic', 1000, 300, 0.06, 100));
  const solve = vi.spyOn(Lp.prototype, 'solve');
  const solvesSoFar = new Set();
  const onProgress = () => {
    solvesSoFar.add(solve.mock.calls.length);
    if (solve.mock.calls.length >= 4) throw new Error('Seen enough');
  };
  expect(() => findGroup(election, { onProgress }, Deadline.after(60_000))).toThrow('Seen enough');
  expect([...solvesSoFar]).toEqual([0, 1, 2, 3, 4]);
});
