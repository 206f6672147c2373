import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { elect } from '../../src/committees/elect.js';
import { readBylaws } from '../../src/requirements/bylaws.js';
import { Engines } from '../../src/solver/engines.js';
import { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { elections, example2 } from '../support/elections.js';
import { approves, exact, hits, justifies, weigh } from '../support/oracle.js';
import { codesOf, justify } from '../support/tasks.js';

test('holds the group, and fills the free seats by sequential PAV', () => {
  fc.assert(
    fc.property(elections(), (request) => {
      const answer = justify(request);
      const expected = [...answer.group.members];
      const gain = (id) =>
        request.ballots
          .filter((b) => approves(b, id))
          .reduce((sum, b) => sum + (weigh([b]) * 2520n) / BigInt(hits(b, expected) + 1), 0n);
      while (expected.length < request.k) {
        expected.push(
          request.candidates.filter((id) => !expected.includes(id)).reduce((a, b) => (gain(b) > gain(a) ? b : a)),
        );
      }
      expect(answer.committee.members).toEqual(expected);
      expect(codesOf(answer).includes('fails-ejr-plus')).toBe(!justifies(request, expected, request.k));
    }),
  );
});

test('certificates give each candidate’s unrepresented support', () => {
  fc.assert(
    fc.property(elections(), (request) => {
      const { group, committee } = justify(request);
      for (const { members, unrepresented, slack } of [group.certificate, committee.certificate]) {
        expect(unrepresented.map(({ id }) => id)).toEqual(request.candidates);
        for (const { id, weight } of unrepresented) {
          expect(exact(weight)).toBe(weigh(request.ballots.filter((b) => approves(b, id) && !hits(b, members))));
          expect(exact(weight)).toBeLessThanOrEqual(exact(slack));
        }
      }
    }),
  );
});

test('a 70/30 electorate is seated 7 to 3', () => {
  const party = (name) => range(10).map((i) => name + i);
  const ballots = [
    { approves: party('oak'), weight: 70 },
    { approves: party('elm'), weight: 30 },
  ];
  expect(justify({ k: 10, ballots }).committee.members.filter((id) => id.startsWith('oak'))).toHaveLength(7);
});

test.each(['auto', 'greedy-cc'])('%s names who lost a seat by the tie order', (algorithm) => {
  const { seats } = justify({ k: 2, algorithm, ballots: [['a', 'b', 'c'], ['a', 'b', 'c'], ['d']] }).committee;
  expect(seats).toMatchObject([
    { id: 'a', reason: 'representation', tiedWith: ['c'] },
    { id: 'b', reason: 'proportional', tiedWith: ['c', 'd'] },
  ]);
});

test('a group above k gives way to GreedyCC’s', () => {
  const { election } = buildElection(example2(3));
  const group = { members: [2, 3, 4, 5], lowerBound: 1, method: 'greedy-candidate' };
  const { members } = Engines.lend(election, (engines) =>
    elect(engines, readBylaws(election, {}).bylaws, group, Deadline.after(Infinity)),
  );
  expect(members).toEqual([0, 1, 2]);
});
