import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { drawn, elections, example3 } from '../support/elections.js';
import { exact, justifies } from '../support/oracle.js';
import {
  committeesMeeting,
  imbalanceOf,
  optimalCommittees,
  requirementsOf,
  electionsWithRequirements,
  valueOf,
} from '../support/requirements.js';
import { codesOf, justify, LATE, refusalOf } from '../support/tasks.js';

const by = (method, request) => ({ ...request, committee: { ...request.committee, method } });
const meetsAll = (request, members) =>
  new Set(members).size === request.k && Object.values(requirementsOf(request)).every((holds) => holds(members));
const gendered = (ids, genderOf) => ids.map((id, i) => ({ id, attributes: { gender: genderOf(id, i) } }));

test.each(['auto', 'ilp'])('%s agrees with enumeration under every mix of rules', (method) => {
  const statuses = new Set();
  fc.assert(
    fc.property(electionsWithRequirements(), (request) => {
      const { committee } = justify(by(method, request));
      const optimal = optimalCommittees(request);
      const { balance, maximize } = request.committee;
      statuses.add(committee.status);
      if (optimal.length === 0) {
        expect(committee).toMatchObject({ status: 'infeasible', members: null });
        expect(committeesMeeting(request, committee.conflict)).toEqual([]);
        for (const spare of committee.conflict) {
          expect(
            committeesMeeting(
              request,
              committee.conflict.filter((pointer) => pointer !== spare),
            ),
          ).not.toEqual([]);
        }
        return;
      }
      expect(committee.status).toBe(balance || maximize ? 'optimal' : 'feasible');
      expect(optimal.map((members) => members.toSorted())).toContainEqual(committee.members.toSorted());
      expect(committee.imbalance).toBe(balance && imbalanceOf(request, optimal[0]));
      if (!maximize) return;
      expect([committee.members, committee.alternative]).toEqual([optimal[0], optimal[1] ?? null]);
      expect(exact(committee.objective.value)).toBe(valueOf(request, optimal[0]));
      expect(committee.seats.some(({ tiedWith }) => tiedWith.length > 0)).toBe(optimal.length > 1);
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
  expect([...statuses].sort()).toEqual(['feasible', 'infeasible', 'optimal']);
});

test.each([
  ['extend', {}],
  ['auto', LATE],
  ['ilp', LATE],
])('%s claims nothing that it has not proved (%j)', (method, terms) => {
  fc.assert(
    fc.property(electionsWithRequirements(), (request) => {
      const { status, members } = justify(by(method, request), terms).committee;
      expect(status).not.toBe('infeasible');
      if (status !== 'unknown') expect(meetsAll(request, members)).toBe(true);
      if (status === 'optimal')
        expect(optimalCommittees(request).map((m) => m.toSorted())).toContainEqual(members.toSorted());
    }),
  );
});

test('thousands of near-ties are told apart', () => {
  const scoreOf = (i) => `${1 + (i % 2)}.00000000000000${String((i * 37) % 41).padStart(4, '0')}`;
  const candidates = range(40).map((i) => ({ id: `c${i}`, score: scoreOf(i) }));
  const { committee } = justify({ k: 8, candidates, ballots: [[]], committee: { maximize: 'score', method: 'ilp' } });
  const best = candidates.toSorted((a, b) => (exact(a.score) < exact(b.score) ? 1 : -1)).slice(0, 8);
  expect(committee).toMatchObject({ status: 'optimal', alternative: null, displaced: [] });
  expect(committee.members.toSorted()).toEqual(best.map(({ id }) => id).sort());
});

test.each(['auto', 'extend', 'ilp'])('Example 3 leaves %s an imbalance of k − 2', (method) => {
  expect(justify({ ...example3(8), committee: { balance: { attribute: 'gender' }, method } }).committee.imbalance).toBe(
    6,
  );
});

test('Theorem 5.1: extend seats each gender', () => {
  fc.assert(
    fc.property(elections({ quotas: ['hare'] }), fc.nat(), (request, seed) => {
      const approved = [...new Set(request.ballots.flatMap((ballot) => ballot.approves ?? ballot))];
      fc.pre(request.k > 1 && approved.length > 1);
      const woman = approved[seed % approved.length];
      const candidates = gendered(request.candidates, (id) => (id === woman ? 'female' : 'male'));
      const { members } = justify({
        ...request,
        candidates,
        committee: { balance: { attribute: 'gender' }, method: 'extend' },
      }).committee;
      expect(members).toContain(woman);
      expect(justifies(request, members)).toBe(true);
    }),
  );
});

test.each(['auto', 'extend', 'ilp'])('without an objective, %s fills the free seats in proportion', (method) => {
  const party = (name) => range(10).map((i) => name + i);
  const candidates = gendered([...party('oak'), ...party('elm')], (_, i) => (i % 10 < 6 ? 'male' : 'female'));
  const ballots = [
    { approves: party('oak'), weight: 61 },
    { approves: party('elm'), weight: 39 },
  ];
  const { members, imbalance } = justify({
    k: 10,
    candidates,
    ballots,
    committee: { balance: { attribute: 'gender' }, method },
  }).committee;
  expect([members.filter((id) => id.startsWith('oak')).length, imbalance]).toEqual([6, 0]);
});

test('coverage over many ballots is proved', () => {
  const request = { ...drawn('2d', 6000, 60, 0.25, 4), algorithm: 'greedy-cc', committee: { maximize: 'coverage' } };
  const answer = justify(request);
  expect([answer.committee.status, codesOf(answer).includes('time-limit')]).toEqual(['optimal', false]);
});

describe('with an attribute that one candidate lacks', () => {
  const request = {
    k: 2,
    ballots: [
      ['a', 'b'],
      ['a', 'b', 'c'],
    ],
    candidates: [...gendered(['a', 'b'], () => 'f'), 'c', { id: 'w', withdrawn: true }],
  };

  test('the answer says how they were counted, and why each member sits', () => {
    const answer = justify({
      ...request,
      committee: { constraints: [{ attribute: 'gender', max: 1 }], exclude: ['w'] },
    });
    expect(answer.warnings).toContainEqual({
      code: 'missing-attribute',
      messageCode: 'missing-attribute',
      message: expect.stringContaining('"c"'),
      data: { isBudget: false, attribute: 'gender', count: 1, ids: ['c'] },
    });
    expect(answer.committee).toMatchObject({
      seats: [
        { id: 'a', reason: 'representation', tiedWith: ['b'] },
        { id: 'c', reason: 'rules' },
      ],
      displaced: ['b'],
    });
  });

  test.each([
    [{ include: ['z'] }, '/committee/include/0'],
    [{ include: ['w'] }, '/committee/include/0'],
    [{ include: ['a'], exclude: ['b', 'a'] }, '/committee/exclude/1'],
    [{ constraints: [{ attribute: 'toString', min: 1 }] }, '/committee/constraints/0/attribute'],
    [{ constraints: [{ attribute: 'gender', value: 'F', min: 1 }] }, '/committee/constraints/0/value'],
    [{ constraints: [{ attribute: 'gender', min: 2, max: 1 }] }, '/committee/constraints/0/min'],
    [{ constraints: [{ attribute: 'gender' }] }, '/committee/constraints/0'],
    [{ balance: { attribute: 'gender', values: ['f', 'x'] } }, '/committee/balance/values/1'],
    [{ maximize: 'score' }, '/candidates/0/score'],
  ])('%j is refused at %s', (committee, pointer) => {
    expect(refusalOf(() => justify({ ...request, committee }))).toMatchObject({ kind: 'meaning', pointer });
  });
});
