import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { completers, violations } from '../../src/axioms/ejr-plus.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from '../support/elections.js';
import { approves, deserves, exact, hits, justifies, subsets, weigh } from '../support/oracle.js';
import { LATE, refusalOf, run } from '../support/tasks.js';

/** Two or three blocs with some noise, since random ballots almost never tell the axioms apart. */
const audits = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefgh'];
  const slates = range(1 + random.below(2)).map(() => random.sample(candidates, 2 + random.below(3)));
  const weight = Object.values(WEIGHTS)[random.below(3)];
  const ballots = range(3 + random.below(5)).map(() => {
    const slate = slates[random.below(slates.length)];
    return {
      approves: candidates.filter((id) => random.next() < (slate.includes(id) ? 0.9 : 0.25)),
      weight: weight(random),
    };
  });
  const k = 2 + random.below(4);
  return {
    k,
    quota: ['hare', 'droop'][random.below(2)],
    candidates,
    ballots,
    members: random.sample(candidates, k - random.below(2)),
  };
});

const common = (request, group) => request.candidates.filter((id) => group.every((ballot) => approves(ballot, id)));

const BREAKS = {
  jr: (request, group, level) => level === 1 && BREAKS.ejr(request, group, 1),
  pjr: (request, group, level) =>
    common(request, group).length >= level &&
    request.members.filter((id) => group.some((b) => approves(b, id))).length < level,
  ejr: (request, group, level) =>
    common(request, group).length >= level && group.every((b) => hits(b, request.members) < level),
  'ejr+': (request, group, level) =>
    common(request, group).some((id) => !request.members.includes(id)) &&
    group.every((b) => hits(b, request.members) < level),
};

function holdsByDefinition(request, axiom) {
  const groups = request.ballots.flatMap((_, size) => subsets(request.ballots, size + 1));
  return !groups.some((group) =>
    range(request.k).some((j) => BREAKS[axiom](request, group, j + 1) && deserves(request, group, j + 1)),
  );
}

test('each verdict follows the definition, each witness is one, and EJR+ ⇒ EJR ⇒ PJR ⇒ JR', () => {
  const patterns = new Set();
  fc.assert(
    fc.property(audits, (request) => {
      const { axioms } = run('verify', request);
      for (const [axiom, { holds, witness }] of Object.entries(axioms)) {
        expect([axiom, holds]).toEqual([axiom, holdsByDefinition(request, axiom)]);
        expect(run('verify', { ...request, axioms: [axiom] }).axioms).toMatchObject({ [axiom]: { holds } });
        if (holds) continue;
        const group = witness.ballots.map((position) => request.ballots[position]);
        expect(BREAKS[axiom](request, group, witness.level) && deserves(request, group, witness.level)).toBe(true);
        expect(common(request, group)).toEqual(expect.arrayContaining(witness.candidates));
        expect(exact(witness.weight)).toBe(weigh(group));
      }
      patterns.add(
        Object.values(axioms)
          .map(({ holds }) => Number(holds))
          .join(''),
      );
    }),
    { numRuns: 4 * fc.readConfigureGlobal().numRuns },
  );
  expect([...patterns].sort()).toEqual(['0000', '1000', '1100', '1110', '1111']);
});

test('the margin is the largest unserved group as a share of its quota', () => {
  fc.assert(
    fc.property(audits, (request) => {
      const { k, quota, ballots, members, candidates } = request;
      const { axioms } = run('verify', { ...request, axioms: ['jr', 'ejr+'] });
      for (const [axiom, levels] of [
        ['jr', 1],
        ['ejr+', k],
      ]) {
        const shares = candidates
          .filter((id) => !members.includes(id))
          .flatMap((id) =>
            range(levels).map(
              (j) => Number(weigh(ballots.filter((b) => approves(b, id) && hits(b, members) <= j))) / (j + 1),
            ),
          );
        const { share } = axioms[axiom].margin;
        expect(share).toBeCloseTo((Math.max(...shares) * (quota === 'hare' ? k : k + 1)) / Number(weigh(ballots)), 5);
        expect(quota === 'hare' ? share < 1 : share <= 1).toBe(justifies(request, members, levels));
      }
    }),
  );
});

const request = {
  k: 2,
  ballots: [
    ['a', 'b', 'x'],
    ['a', 'b', 'y'],
  ],
  members: ['x', 'y'],
};

test('out of time, the hard axioms are undecided', () => {
  expect(run('verify', request, LATE).axioms).toMatchObject({
    jr: { holds: true },
    pjr: { holds: null },
    ejr: { holds: null },
    'ejr+': { holds: false },
  });
});

test('a failure is put in one sentence', () => {
  expect(run('verify', request).axioms.ejr.message).toBe(
    'Voters with a weight of 2 all approve "a", "b" and deserve 2 seats, but none of them approves 2 members.',
  );
});

test.each([[['x', 'z']], [['x', 'x']]])('the members %j are refused', (members) => {
  expect(refusalOf(() => run('verify', { ...request, members }))).toMatchObject({
    kind: 'meaning',
    pointer: '/members/1',
  });
});

test('the completers are those with whom no violation is left', () => {
  fc.assert(
    fc.property(audits, fc.nat(3), fc.boolean(), (request, size, isJr) => {
      const { election } = buildElection(request);
      const members = request.members.slice(0, size).map((id) => request.candidates.indexOf(id));
      const rivals = range(request.candidates.length).filter((rival) => !members.includes(rival));
      const levels = isJr ? 1 : request.k;
      expect(completers(election, members, rivals, levels)).toEqual(
        rivals.filter((rival) => violations(election, [...members, rival], levels).length === 0),
      );
    }),
    { numRuns: 1000 },
  );
});
