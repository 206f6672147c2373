import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/random.js';
import { elections } from '../support/elections.js';
import { approves, justifies, weigh } from '../support/oracle.js';
import { imbalanceOf, requirementsOf, electionsWithRequirements } from '../support/requirements.js';
import { codesOf, justify } from '../support/tasks.js';

const many = () => ({ numRuns: 4 * fc.readConfigureGlobal().numRuns });
const under = (request, changes) => ({ ...request, committee: { ...request.committee, ...changes } });
const weighted = (...ballots) => ballots.map(([weight, ...approves]) => ({ approves, weight }));

/** The last candidate gets a twin, who stands first or last. */
const withTwins = fc.tuple(electionsWithRequirements(), fc.noBias(fc.nat())).map(([request, seed]) => {
  const random = new Random(seed);
  const any = (items) => items[random.below(items.length)];
  const original = any(request.candidates);
  const copy = (ids) => (ids.includes(original.id) ? [...ids, 'twin'] : ids);
  return {
    ...under(request, { method: any(['auto', 'auto', 'extend', 'ilp']), ...any([{}, { maximize: undefined }]) }),
    algorithm: any(['auto', 'greedy-cc', 'greedy-candidate']),
    candidates: request.candidates.toSpliced(any([0, 99]), 0, { ...original, id: 'twin' }),
    ballots: request.ballots.map((b) => (b.approves ? { ...b, approves: copy(b.approves) } : copy(b))),
  };
});

test('every named tie can take the seat, and every losing twin is named', () => {
  const seen = new Set();
  fc.assert(
    fc.property(withTwins, (request) => {
      const { members, seats, alternative } = justify(request).committee;
      const { include = [], exclude = [], axiom } = request.committee;
      const profile = (id) => {
        const { attributes, score } = request.candidates.find((candidate) => candidate.id === id);
        return JSON.stringify([attributes, score, request.ballots.map((ballot) => approves(ballot, id))]);
      };
      for (const { id, tiedWith } of seats) {
        const canSit = (rival) => {
          const swapped = members.map((member) => (member === id ? rival : member));
          const isAsEven = imbalanceOf(request, swapped) <= imbalanceOf(request, members);
          return isAsEven && Object.values(requirementsOf(request)).every((holds) => holds(swapped));
        };
        const isWholeTie = alternative && !alternative.includes(id) && tiedWith.every((c) => alternative.includes(c));
        if (!isWholeTie) expect(tiedWith.filter((rival) => !canSit(rival))).toEqual([]);
        const twins = request.candidates
          .map((candidate) => candidate.id)
          .filter((rival) => ![...members, ...exclude].includes(rival) && profile(rival) === profile(id));
        if (include.includes(id) || twins.length === 0) continue;
        expect(tiedWith).toEqual(expect.arrayContaining(twins));
        seen
          .add(axiom)
          .add(request.algorithm)
          .add(include.length > 0);
      }
    }),
    many(),
  );
  expect([...seen]).toEqual(expect.arrayContaining(['ejr+', 'greedy-cc', 'auto', true]));
});

test('a requirement that the result already meets changes nothing', () => {
  const seen = new Set();
  fc.assert(
    fc.property(electionsWithRequirements(), fc.nat(), (drawn, seed) => {
      const request = under(drawn, seed % 4 ? { maximize: undefined } : {});
      const { group, committee } = justify(request);
      const { members } = committee;
      fc.pre(members !== null);
      const { include = [], exclude = [], constraints = [] } = request.committee;
      const losers = request.candidates.filter(({ id }) => !members.includes(id));
      const [value] = losers[0].attributes.topic;
      const count = request.candidates.filter(
        (c) => members.includes(c.id) && c.attributes.topic.includes(value),
      ).length;
      const met = [
        { include: [...include, members[seed % members.length]] },
        { exclude: [...exclude, losers[seed % losers.length].id] },
        { constraints: [...constraints, { attribute: 'topic', value, min: count, max: count }] },
        ...(justifies(request, members, request.k) ? [{ axiom: 'ejr+' }] : []),
      ];
      for (const more of met) expect(justify(under(request, more)).committee.members).toEqual(members);
      if (!request.committee.maximize) seen.add(group.members.every((id) => members.includes(id)));
    }),
    many(),
  );
  expect([...seen].sort()).toEqual([false, true]);
});

test('no member of a searched group can give way to a more approved candidate', () => {
  let searched = 0;
  fc.assert(
    fc.property(elections({ m: 14, n: 40 }), (request) => {
      const { members } = justify(request).group;
      if (members.length === justify({ ...request, algorithm: 'greedy-cc' }).group.size) return;
      searched++;
      const support = (id) => weigh(request.ballots.filter((ballot) => approves(ballot, id)));
      for (const [seat, member] of members.entries()) {
        const better = request.candidates.filter((id) => support(id) > support(member));
        expect(better.filter((id) => justifies(request, members.with(seat, id)))).toEqual([]);
      }
    }),
    many(),
  );
  expect(searched).toBeGreaterThan(10);
});

test.each(['auto', 'extend', 'ilp'])('%s gives an excluded candidate’s bloc its most approved stand-in', (method) => {
  const ballots = weighted([28, 'out', 'strong'], [2, 'out', 'strong', 'weak'], [30, 'other']);
  const request = { k: 2, candidates: ['weak', 'out', 'strong', 'other'], ballots };
  const { members } = justify({ ...request, committee: { exclude: ['out'], method } }).committee;
  expect(members.toSorted()).toEqual(['other', 'strong']);
});

test.each([undefined, 'approvals'])('a seat won through an exclusion says so (maximize: %s)', (maximize) => {
  const ballots = weighted([12, 'p'], [5, 'q'], [2, 'r']);
  const { seats } = justify({ k: 2, ballots, committee: { exclude: ['q'], maximize } }).committee;
  expect(seats[1]).toMatchObject({ id: 'r', reason: 'rules' });
});

test.each([
  [{ constraints: [{ attribute: 'ward', min: 1 }] }, true],
  [{ balance: { attribute: 'ward' } }, true],
  [{ constraints: [{ attribute: 'ward', value: 'hill', min: 1 }] }, false],
])('under %j, a warning of a withdrawn value is %s', (committee, warns) => {
  const candidates = [
    { id: 'p', attributes: { ward: 'hill' } },
    { id: 'q', attributes: { ward: 'port' }, withdrawn: true },
  ];
  expect(codesOf(justify({ k: 1, candidates, ballots: [['p']], committee })).includes('withdrawn-value')).toBe(warns);
});

test('a long name is never cut inside a character', () => {
  const name = `${'a'.repeat(79)}🌳🌳`;
  const { committee } = justify({ k: 1, candidates: [{ id: 'a', name }, 'b'], ballots: [['a']] });
  expect(committee.seats[0].explanation).toContain(`${'a'.repeat(79)}…`);
});
