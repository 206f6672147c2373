import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from '../support/elections.js';
import { exact, justifies } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { committeesMeeting, electionsWithRequirements, optimalCommittees } from '../support/requirements.js';
import { asValue, ONE, RULE_NAMES, ruleValue } from '../support/rules.js';
import { afterChecks, codesOf, justify, refusalOf } from '../support/tasks.js';

const MILLIONTH = ONE / 10n ** 6n;

const requestsBy = (rule) =>
  fc
    .tuple(electionsWithRequirements(), fc.constantFrom('none', 'none', 'jr', 'ejr+'))
    .map(([request, axiom]) => ({ ...request, committee: { ...request.committee, maximize: undefined, rule, axiom } }))
    .map((request) => JSON.parse(JSON.stringify(request)));

/** A value is written whole if its decimals end, and otherwise to the nearest millionth. */
const asWritten = (value) => (value % asValue(`0.${'0'.repeat(29)}1`) === 0n ? value : nearestMillionth(value));
const nearestMillionth = (value) => ((2n * value + MILLIONTH) / (2n * MILLIONTH)) * MILLIONTH;

describe.each(RULE_NAMES)('%s', (rule) => {
  test('agrees with enumeration under every mix of requirements', () => {
    assertReaching(requestsBy(rule), (request) => {
      const answer = justify(request);
      const { committee } = answer;
      const optimal = optimalCommittees(request, (members) => ruleValue(request, rule, members));
      if (optimal.length === 0) {
        expect([committee.status, committeesMeeting(request, committee.conflict)]).toEqual(['infeasible', []]);
        return { infeasible: true };
      }
      const value = ruleValue(request, rule, optimal[0]);
      expect(committee).toMatchObject({ status: 'optimal', members: optimal[0], alternative: optimal[1] ?? null });
      expect(committee.objective).toEqual({ name: rule, value: expect.any(String) });
      expect(asValue(committee.objective.value)).toBe(asWritten(value));
      const failsJr = !justifies(request, optimal[0]);
      expect([codesOf(answer).includes('fails-jr'), !committee.certificate]).toEqual([failsJr, failsJr]);
      const rounding = ['av', 'cc'].includes(rule) ? {} : { rounded: asWritten(value) !== value };
      return { infeasible: false, failsJr, tied: optimal.length > 1, ...rounding };
    });
  });

  test('out of time, gives an allowed committee and a true bound', () => {
    const property = ([request, checks]) => {
      const answer = afterChecks(checks, () => justify(request));
      const { status, members, objective, alternative } = answer.committee;
      const valueOf = (set) => ruleValue(request, rule, set);
      const optimal = optimalCommittees(request, valueOf);
      const isLate = codesOf(answer).includes('time-limit');
      if (status === 'infeasible') expect(optimal).toEqual([]);
      if (!members) return {};
      expect(committeesMeeting(request)).toContainEqual(members);
      if (status === 'optimal') expect(optimal).toContainEqual(members);
      else expect([isLate, asValue(objective.upperBound) >= valueOf(optimal[0])]).toEqual([true, true]);
      if (!isLate || alternative !== undefined)
        expect([members, alternative]).toEqual([optimal[0], optimal[1] ?? null]);
      return { bounded: status === 'feasible', provedLate: isLate && status === 'optimal' };
    };
    assertReaching(fc.tuple(requestsBy(rule), fc.noBias(fc.nat(25))), property, 0.5);
  });
});

test('a named rule asks for no axiom unless told to', () => {
  const request = { k: 2, candidates: ['a', 'b', 'c'], ballots: [['a', 'b'], ['c']] };
  const membersBy = (committee) => justify({ ...request, committee }).committee.members.join('');
  expect([membersBy({ rule: 'av' }), membersBy({ rule: 'av', axiom: 'jr' })]).toEqual(['ab', 'ac']);
});

test.each([
  [{ rule: 'pav', maximize: 'coverage' }, 'rule-and-maximize', '/committee/maximize'],
  [{ rule: 'justifying-group', maximize: 'coverage' }, 'rule-and-maximize', '/committee/maximize'],
  [{ rule: 'pav', method: 'ilp' }, 'unused-option', '/committee/method'],
  [{ rule: 'cc', method: 'extend' }, 'unused-option', '/committee/method'],
  [{ axiom: 'none' }, 'axiom-needed', '/committee/axiom'],
  [{ axiom: 'none', maximize: 'approvals' }, 'axiom-needed', '/committee/axiom'],
])('%j is refused', (committee, code, pointer) => {
  expect(refusalOf(() => justify({ k: 1, ballots: [['a']], committee }))).toMatchObject({
    kind: 'meaning',
    code,
    pointer,
  });
});

describe('ties too many to list are settled', () => {
  const ids = (prefix, count) => range(count).map((i) => prefix + i);
  const elected = (request) => {
    const answer = afterChecks(20_000, () => justify(request));
    expect([answer.committee.status, codesOf(answer).includes('time-limit')]).toEqual(['optimal', false]);
    return answer.committee;
  };

  test.each([
    ['av', 20],
    ['sav', 20],
    ['pav', 12],
    ['slav', 12],
    ['cc', 19],
  ])('among hundreds of twins, by %s', (rule, seats) => {
    const [oaks, elms] = [ids('oak', 200), ids('elm', 200)];
    const ballots = [
      { approves: oaks, weight: 61 },
      { approves: elms, weight: 39 },
    ];
    const { members, alternative } = elected({ k: 20, candidates: [...oaks, ...elms], ballots, committee: { rule } });
    expect(members).toEqual([...oaks.slice(0, seats), ...elms.slice(0, 20 - seats)]);
    expect(alternative).toEqual(members.with(-1, seats === 20 ? 'oak20' : elms[20 - seats]));
  });

  test('when cc has seats to spare, and weights of 18 digits', () => {
    const random = new Random(1);
    const [early, needed] = [ids('early', 55), ids('needed', 5)];
    const ballots = [
      ...needed.map((id) => [id]),
      ...range(80).map((i) => [needed[i % 5], ...random.sample(early, 4)]),
    ].map((approves) => ({ approves, weight: WEIGHTS.tokens(random) }));
    expect(elected({ k: 20, candidates: [...early, ...needed], ballots, committee: { rule: 'cc' } })).toMatchObject({
      members: [...early.slice(0, 15), ...needed],
      alternative: [...early.slice(0, 14), early[15], ...needed],
    });
  });

  test('among scores that differ in the 18th place, under a limit on each gender', () => {
    const candidates = ids('c', 90).map((id, i) => ({
      id,
      score: `${i % 3 ? 2 : 1}.00000000000000000${(i * 7) % 4}`,
      attributes: { gender: i % 3 ? 'm' : 'f' },
    }));
    const committee = { maximize: 'score', constraints: [{ attribute: 'gender', max: 10 }] };
    const ballots = candidates.map(({ id }) => [id]);
    const ranked = candidates.toSorted((a, b) => Number(exact(b.score) - exact(a.score)));
    const best = ['f', 'm'].flatMap((gender) => ranked.filter((c) => c.attributes.gender === gender).slice(0, 10));
    expect(elected({ k: 20, candidates, ballots, committee }).members).toEqual(
      candidates.filter((candidate) => best.includes(candidate)).map(({ id }) => id),
    );
  });
});
