import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from '../support/elections.js';
import { deserves, exact, hits, subsets, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { LATE, run } from '../support/tasks.js';

/** Noisy slates. The members are the most approved, or a little off, since random ones nearly always fail JR. */
const slated = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefghi'];
  const slates = range(1 + random.below(3)).map(() => random.sample(candidates, 2 + random.below(4)));
  const weight = Object.values(WEIGHTS)[random.below(4)];
  const noise = 0.4 * random.next();
  const ballots = range(3 + random.below(12)).map(() => {
    const slate = slates[random.below(slates.length)];
    const approves = candidates.filter((id) => random.next() < (slate.includes(id) ? 1 - noise : noise));
    return { approves: approves.length > 0 ? approves : slate, weight: weight(random) };
  });
  const k = 2 + random.below(6);
  const whim = random.below(3) * ballots.length * 0.4;
  const rank = new Map(
    candidates.map((id) => [id, ballots.filter((b) => hits(b, [id])).length + whim * random.next()]),
  );
  const members = candidates
    .toSorted((a, b) => rank.get(b) - rank.get(a))
    .slice(0, k + [0, 0, 0, -1, 1][random.below(5)]);
  return { k, quota: ['hare', 'droop'][random.below(2)], candidates, ballots, members };
});

/** Voters with one member each approve two of a short list, but no two in common. The other seats go to a few others. */
const loose = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const [list, others] = [[...'abc'], [...'uvwxy']];
  const weight = Object.values(WEIGHTS)[random.below(3)];
  const ballots = range(5 + random.below(5)).map((i) => ({
    approves: i === 0 ? others : [...random.sample(list, 2), others[random.below(5)]],
    weight: weight(random),
  }));
  const k = 3 + random.below(2);
  return {
    k,
    quota: ['hare', 'droop'][random.below(2)],
    candidates: [...list, ...others],
    ballots,
    members: others.slice(0, k + 1),
  };
});

/** Nearly every ballot likes a rival set as much as the members, so that no single swap settles Pareto optimality. */
const rivalled = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefghi'];
  const [members, rivals] = [random.sample(candidates, 4), random.sample(candidates, 4)];
  const ballots = range(40)
    .map(() => random.sample(candidates, 3 + random.below(3)))
    .filter((ballot) => hits(ballot, rivals) === hits(ballot, members) || random.next() < 0.05);
  return {
    k: 4,
    candidates,
    ballots: [members.concat(rivals.filter((id) => !members.includes(id))), ...ballots],
    members,
  };
});

const audits = fc.oneof(slated, slated, loose, rivalled);

const setsOf = ({ candidates, k }) => range(k).flatMap((size) => subsets(candidates, size + 1));
const gains =
  ({ members }, set) =>
  (ballot) =>
    hits(ballot, set) > hits(ballot, members);
const reaches =
  ({ members }, set, level) =>
  (ballot) =>
    hits(ballot, set) >= level && hits(ballot, members) < level;
const blocks = (request, set, joins) => deserves(request, request.ballots.filter(joins), set.length);
const dominates = (request, set) =>
  request.ballots.every((ballot) => hits(ballot, set) >= hits(ballot, request.members)) &&
  request.ballots.some(gains(request, set));

const FAILS = {
  fjr: (request) =>
    setsOf(request).some((set) => set.some((_, i) => blocks(request, set, reaches(request, set, i + 1)))),
  core: (request) => setsOf(request).some((set) => blocks(request, set, gains(request, set))),
  pareto: (request) => subsets(request.candidates, request.members.length).some((set) => dominates(request, set)),
};

function expectEvidence(request, axiom, { coalition, improvement }) {
  const { candidates, level, ballots, weight } = axiom === 'pareto' ? improvement : coalition;
  const group = [...new Set(ballots)].map((position) => request.ballots[position]);
  expect(new Set(candidates).size).toBe(axiom === 'pareto' ? request.members.length : candidates.length);
  expect(exact(weight)).toBe(weigh(group));
  expect(group.every(axiom === 'fjr' ? reaches(request, candidates, level) : gains(request, candidates))).toBe(true);
  expect(axiom === 'pareto' ? dominates(request, candidates) : deserves(request, group, candidates.length)).toBe(true);
}

test('FJR, the core and Pareto optimality follow their definitions, alone or together, with true evidence', () => {
  assertReaching(
    audits,
    (request) => {
      const { axioms } = run('verify', { ...request, axioms: ['ejr', 'fjr', 'core', 'pareto'] });
      for (const [axiom, fails] of Object.entries(FAILS)) {
        const holds = !fails(request);
        for (const finding of [axioms[axiom], run('verify', { ...request, axioms: [axiom] }).axioms[axiom]]) {
          expect([axiom, finding.holds]).toEqual([axiom, holds]);
          if (!holds) expectEvidence(request, axiom, finding);
        }
      }
      const { ejr, fjr, core, pareto } = axioms;
      return {
        'EJR fails': !ejr.holds,
        'EJR holds without FJR': ejr.holds && !fjr.holds,
        'FJR holds without the core': fjr.holds && !core.holds,
        'the core holds without Pareto optimality': core.holds && !pareto.holds,
        'all hold': core.holds && pareto.holds,
        'an improvement changes two members':
          pareto.improvement?.candidates.filter((id) => !request.members.includes(id)).length > 1,
      };
    },
    4,
  );
}, 120_000);

test('the strongest coalition is found when it has just enough, and none when it has just too little', () => {
  const cases = fc.noBias(fc.nat()).map((seed) => {
    const random = new Random(seed);
    const candidates = [...'abcdefghijk'];
    const members = random.sample(candidates, 4);
    const ballots = range(30).map(() => ({
      approves: [...new Set([members[random.below(4)], ...random.sample(candidates, 2 + random.below(3))])],
      weight: 60 * (1 + random.below(9)),
    }));
    return { k: 6, candidates, ballots, members, axioms: ['core'] };
  });
  assertReaching(
    cases,
    (request) => {
      const weightOf = (ballots) => ballots.reduce((total, { weight }) => total + weight, 0);
      const perSeat = setsOf(request).map((set) => weightOf(request.ballots.filter(gains(request, set))) / set.length);
      // Voters who have all that they want raise the quota to just what the strongest coalition has for each seat.
      const content = request.k * Math.max(...perSeat) - weightOf(request.ballots);
      if (content <= 0) return {};
      const holdsWith = (weight, quota) => {
        const ballots = [...request.ballots, { approves: [request.members[0]], weight }];
        return run('verify', { ...request, quota, ballots }).axioms.core.holds;
      };
      expect([holdsWith(content, 'hare'), holdsWith(`${content}.000000000000000001`, 'hare')]).toEqual([false, true]);
      const droop = content + Math.max(...perSeat);
      expect([holdsWith(`${droop - 1}.999999999999999999`, 'droop'), holdsWith(droop, 'droop')]).toEqual([false, true]);
      return { 'it needs three seats or more': setsOf(request)[perSeat.indexOf(Math.max(...perSeat))].length >= 3 };
    },
    0.3,
  );
}, 120_000);

test('a coalition one part in 10^18 short of its seats does not block', () => {
  const verdictWith = (weight) =>
    run('verify', {
      k: 3,
      ballots: [
        { approves: ['a', 'b', 'd'], weight: 1 },
        { approves: ['a', 'c', 'd'], weight },
        { approves: ['x', 'y'], weight: 1 },
      ],
      members: ['a', 'x', 'y'],
      axioms: ['fjr', 'core'],
    }).axioms;
  expect(verdictWith('1')).toMatchObject({ fjr: { holds: false }, core: { holds: false } });
  expect(verdictWith('0.999999999999999999')).toMatchObject({ fjr: { holds: true }, core: { holds: true } });
});

test('out of time they are undecided, unless JR already fails', () => {
  const request = { k: 2, ballots: [[...'abx'], [...'aby']], axioms: ['fjr', 'core', 'pareto'] };
  const verdicts = (members) =>
    Object.values(run('verify', { ...request, members }, LATE).axioms).map(({ holds }) => holds);
  expect(verdicts(['x', 'y'])).toEqual([null, null, null]);
  expect(verdicts(['x'])).toEqual([false, false, null]);
});
