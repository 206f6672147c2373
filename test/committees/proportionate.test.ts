import { expect, test, vi } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { eachViolation } from '../../src/axioms/ejr-plus.js';
import { Unserved } from '../../src/axioms/unserved.js';
import { Deadline, OutOfTime } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { CandidateSet } from '../../src/election/candidate-set.js';
import { Tally } from '../../src/election/tally.js';
import { findGroup } from '../../src/groups/find-group.js';
import { reduce } from '../../src/groups/reduction.js';
import { Random } from '../../src/random.js';
import { Headcount } from '../../src/requirements/headcount.js';
import { SequentialThiele } from '../../src/rules/sequential-thiele.js';
import { justify } from '../support/tasks.js';

const electionOf = (input) => buildElection(input).election;

/** How often a request reads a ballot, works out an exact figure or tries a seat. */
function workOf(request) {
  let work = 0;
  const steps = [
    [Tally.prototype, 'add'],
    [Tally.prototype, 'of'],
    [Headcount.prototype, 'add'],
    [Headcount.prototype, 'kindOf'],
    [SequentialThiele.prototype, 'exactGain'],
  ];
  const originals = steps.map(([owner, name]) => owner[name]);
  steps.forEach(([owner, name], i) => {
    owner[name] = function (...args) {
      work++;
      return originals[i].apply(this, args);
    };
  });
  try {
    expect(justify({ ...request, timeLimitMs: 60_000 }).committee.members).toHaveLength(request.k);
  } finally {
    steps.forEach(([owner, name], i) => (owner[name] = originals[i]));
  }
  return work;
}

const fewBallots = (n) => ({ k: n, candidates: range(2 * n), ballots: range(10).map((c) => [c, c + 10]) });
const slates = (n) => ({ k: n, ballots: [range(2 * n), [0, n]] });
const pairs = (n) => ({ k: 2 * n, ballots: range(n).map((c) => [3 * c, 3 * c + 1, 3 * c + 2]) });

test.each([
  ['many seats', fewBallots],
  ['one ballot of twins', (n) => ({ k: 1, ballots: [range(n)] })],
  ['a long ballot', slates],
  ['a long ballot under seqpav', (n) => ({ ...slates(n), committee: { rule: 'seqpav' } })],
  ['many seats under seqcc', (n) => ({ ...fewBallots(n), committee: { rule: 'seqcc' } })],
  ['many seats with an exclusion', (n) => ({ ...fewBallots(n), committee: { exclude: [0] } })],
  ['EJR+ for many blocs', (n) => ({ ...pairs(n), committee: { axiom: 'ejr+' } })],
])('four times the size is about four times the work: %s', (_, requestOf) => {
  expect(workOf(requestOf(200)) / workOf(requestOf(50))).toBeLessThan(5);
});

test('a tie of thousands takes a bit for each, and names only the first', () => {
  const [twins, others] = [CandidateSet.of([7, 9000]), CandidateSet.of(range(8000))];
  expect(others.words.byteLength).toBe(1000);
  expect(CandidateSet.tie(twins, others.without(twins))).toMatchObject({
    count: 8001,
    named: [7, 9000, ...range(99).filter((c) => c !== 7)],
  });
  expect(others.within(twins).list()).toEqual([7]);
});

test('the violations of changing members are those of a fresh count', () => {
  const random = new Random(1);
  const levelsSeen = new Set();
  for (let run = 0; run < 200; run++) {
    const ballots = range(1 + random.below(6)).map(() => ({
      approves: range(9).filter(() => random.next() < 0.6),
      weight: `${1 + random.below(3)}.00000000000000000${random.below(2)}`,
    }));
    const quota = run % 2 ? 'hare' : 'droop';
    const election = electionOf({ k: 1 + random.below(8), candidates: range(9), ballots, quota });
    const levels = run % 3 ? election.k : 1;
    const members = new Set(range(9).filter(() => random.next() < 0.3));
    const unserved = new Unserved(election, [...members], levels);
    for (const candidate of range(12).map(() => random.below(9))) {
      if (members.delete(candidate)) unserved.remove(candidate);
      else unserved.add((members.add(candidate), candidate));
      const found = [...eachViolation(election, [...members], levels)];
      expect(unserved.first()).toEqual(found[0]);
      expect(unserved.worst()).toEqual(found.sort((a, b) => b.level - a.level || Number(b.weight - a.weight))[0]);
      levelsSeen.add(found[0]?.level);
    }
  }
  expect([...levelsSeen]).toEqual(expect.arrayContaining([undefined, 1, 2, 3, 4]));
});

test('the greedy group is passed on before any search, which then heeds the deadline from its first step', () => {
  const ring = electionOf({ k: 5, ballots: range(5).map((c) => [c, (c + 1) % 5]) });
  const onProgress = vi.fn();
  const { members } = findGroup(ring, { onProgress }, Deadline.after(0));
  expect(onProgress.mock.calls[0][0]).toMatchObject({ method: 'greedy-cc', members });
  expect(() => reduce(ring, Deadline.after(0))).toThrow(OutOfTime);
});
