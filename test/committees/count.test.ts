import { expect, test, vi } from 'vitest';
import { drawn } from '../support/elections.js';
import { afterChecks, codesOf, justify, run } from '../support/tasks.js';

const election = drawn('ic', 120, 30, 0.15, 12);
const unfinishedIn = ({ warnings }) => warnings.find(({ code }) => code === 'time-limit')?.data.unfinished;

test('the warning time-limit lists what was cut short', () => {
  const answer = afterChecks(0, () => justify({ ...election, committee: { rule: 'pav' } }));
  expect(unfinishedIn(answer)).toEqual(['group', 'committee']);
});

test('a record under a named rule does not search for a group', () => {
  const record = run('record', { title: 'Board', ...election, algorithm: 'tree', committee: { rule: 'av' } });
  expect([codesOf(record).includes('time-limit'), record.proof]).toEqual([false, expect.anything()]);
});

test('a search for the best score sends its best committee as a draft', () => {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 5));
  const drafts = [];
  const request = { ...election, algorithm: 'greedy-cc', committee: { rule: 'pav' } };
  const { committee } = justify(request, { onDraft: (draft) => drafts.push(draft) });
  clock.mockRestore();
  const best = drafts.at(-1);
  expect(best.committee).toMatchObject({ status: 'feasible', objective: { name: 'pav' } });
  expect(best.committee.seats).toHaveLength(12);
  expect(Number(best.committee.objective.value)).toBeLessThanOrEqual(Number(committee.objective.value));
  expect(unfinishedIn(best)).toEqual(['committee']);
});
