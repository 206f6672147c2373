import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { completers } from '../../src/axioms/ejr-plus.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from '../support/elections.js';
import { approves, deserves, exact, hits, justifies, subsets, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { LATE, refusalOf, run } from '../support/tasks.js';

/** Two or three blocs with some noise, since random ballots almost never tell the axioms apart. */
const blocs = fc.noBias(fc.nat()).map((seed) => {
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

/** One bloc shares a slate that mostly lost, and its voters each approve a few members of their own. */
const scattered = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const k = 3 + random.below(3);
  const [slate, others] = [[...'abcde'].slice(0, k - random.below(2)), [...'vwxyz']];
  const members = [...random.sample(others, k - 1), ...random.sample([slate[0], 'u', 'u', 'u'], random.below(2))];
  const liked = members.slice(random.below(3));
  const weight = Object.values(WEIGHTS)[random.below(4)];
  const ballots = range(2 + random.below(5)).map(() => {
    const own = random.sample(liked, Math.min(liked.length, random.next() < 0.8 ? 1 : 2));
    return { approves: [...new Set([...slate.filter(() => random.next() < 0.95), ...own])], weight: weight(random) };
  });
  return { k, quota: ['hare', 'droop'][random.below(2)], candidates: [...slate, 'u', ...others], ballots, members };
});

const audits = fc.oneof(blocs, scattered);

const mostHits = ({ ballots }, members) => Math.max(...ballots.map((ballot) => hits(ballot, members)));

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

function holdsByDefinition(request, axiom, levels = request.k) {
  const groups = request.ballots.flatMap((_, size) => subsets(request.ballots, size + 1));
  return !groups.some((group) =>
    range(Math.min(levels, request.k)).some(
      (j) => BREAKS[axiom](request, group, j + 1) && deserves(request, group, j + 1),
    ),
  );
}

test('each verdict follows the definition, each witness is one, and EJR+ ⇒ EJR ⇒ PJR ⇒ JR', () => {
  assertReaching(
    audits,
    (request) => {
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
      const { jr, pjr, ejr, 'ejr+': ejrPlus } = axioms;
      const failsOnlyAbove = (levels) => !pjr.holds && holdsByDefinition(request, 'pjr', levels);
      const best = mostHits(request, request.members);
      return {
        'JR fails': !jr.holds,
        'only JR holds': jr.holds && !pjr.holds,
        'PJR holds without EJR': pjr.holds && !ejr.holds,
        'EJR holds without EJR+': ejr.holds && !ejrPlus.holds,
        'all hold': ejrPlus.holds,
        'PJR first fails two levels above the best-served voter, under Hare':
          request.quota === 'hare' && failsOnlyAbove(best + 1),
        'the same under Droop': request.quota === 'droop' && failsOnlyAbove(best + 1),
        'PJR first fails three levels above': failsOnlyAbove(best + 2),
        'PJR first fails one level past the number of members': failsOnlyAbove(request.members.length),
      };
    },
    10,
  );
});

test('PJR fails for voters who have one member each, two between them, and deserve three', () => {
  const ballots = [[...'abcx'], [...'abcy']];
  const { pjr } = run('verify', { k: 3, candidates: [...'abcxyw'], ballots, members: [...'xyw'] }).axioms;
  expect(pjr).toMatchObject({ holds: false, witness: { level: 3, candidates: [...'abc'], ballots: [0, 1] } });
});

test('the margin is the largest unserved group as a share of its quota', () => {
  assertReaching(
    audits,
    (request) => {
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
      const [jr, ejrPlus] = [axioms.jr.margin.share, axioms['ejr+'].margin.share];
      return {
        'nobody is unrepresented': jr === 0,
        'a higher level comes nearer than the first': ejrPlus > jr,
        'exactly the Hare quota': quota === 'hare' && ejrPlus === 1,
        'exactly the Droop quota': quota === 'droop' && ejrPlus === 1,
      };
    },
    4,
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
    'Voters with a weight of 2 all approve "a" and "b" and deserve 2 seats, but none of them approves 2 members.',
  );
});

test.each([[['x', 'z']], [['x', 'x']]])('the members %j are refused', (members) => {
  expect(refusalOf(() => run('verify', { ...request, members }))).toMatchObject({
    kind: 'meaning',
    pointer: '/members/1',
  });
});

test('the completers are those with whom no violation is left', () => {
  assertReaching(
    fc.tuple(audits, fc.nat(3), fc.boolean()),
    ([request, size, isJr]) => {
      const { election } = buildElection(request);
      const members = request.members.slice(0, size).map((id) => request.candidates.indexOf(id));
      const rivals = range(request.candidates.length).filter((rival) => !members.includes(rival));
      const levels = isJr ? 1 : request.k;
      const ids = request.members.slice(0, size);
      const found = completers(election, members, rivals, levels);
      expect(found).toEqual(rivals.filter((rival) => justifies(request, [...ids, request.candidates[rival]], levels)));
      const best = mostHits(request, ids);
      const completesUpTo = (level) => (rival) => justifies(request, [...ids, request.candidates[rival]], level);
      return {
        'nobody completes': found.length === 0,
        'only some complete EJR+': !isJr && found.length > 0 && found.length < rivals.length,
        'a rival fails only two levels above the best-served voter':
          best + 1 < levels && rivals.filter(completesUpTo(best + 1)).length > found.length,
      };
    },
    7,
  );
});
