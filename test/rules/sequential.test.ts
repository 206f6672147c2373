import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { justify as libraryJustify } from '../../index.js';
import { range } from '../../src/arithmetic.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { Random } from '../../src/random.js';
import { isOptimizing, RULE_NAMES, RULES } from '../../src/rules/index.js';
import { overlapping, satisfying } from '../support/axioms.js';
import { elections, WEIGHTS } from '../support/elections.js';
import { exact, idsOf, justifies } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { committeesMeeting, electionsWithRequirements, optimalCommittees } from '../support/requirements.js';
import { roundsOf, satisfiesPjrPlus } from '../support/sequential.js';
import { afterChecks, codesOf, justify } from '../support/tasks.js';

const SEQUENTIAL = RULE_NAMES.filter((rule) => !isOptimizing(rule));

const by = (rule, request, more = {}) =>
  JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, maximize: undefined, rule, ...more } }));

/** Blocs of whole quotas, or within a hair of them. The hair is far too thin for floating point. */
const onTheEdge = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefg'];
  const k = 2 + random.below(5);
  const places = [18, 18, 29][random.below(3)];
  const weights = ['1', `1.${'0'.repeat(places - 1)}1`, `0.${'9'.repeat(places)}`].slice(0, 1 + random.below(3));
  const ballot = (weight) => ({ approves: random.sample(candidates, 1 + random.below(3)), weight });
  const ballots = range(k * (1 + random.below(2))).map(() => ballot(weights[random.below(weights.length)]));
  const dust = range(random.below(2) * random.below(3)).map(() => ballot(`0.${'0'.repeat(places - 1)}1`));
  return { k, candidates, ballots: [...ballots, ...dust] };
});

const plainElections = fc.noBias(fc.oneof(elections({ m: 8, n: 12 }), overlapping, onTheEdge, onTheEdge));

const requestsBy = (rule) =>
  fc
    .tuple(electionsWithRequirements(), fc.constantFrom('none', 'none', 'jr', 'ejr+'))
    .map(([request, axiom]) => by(rule, request, { axiom }));

const tieOrderOf = (request) => committeesMeeting({ ...request, k: request.candidates.length }, [])[0];
const allowedBy = (request) => optimalCommittees(request, () => 0n);

/** The figures have nine digits. */
const written = ({ id, votes }) => ({
  id,
  votes: expect.toSatisfy((text) => Math.abs(Number(text) - votes) <= 6e-9 * votes, `about ${votes}`),
});

function expectRounds(committee, rounds) {
  expect(committee.members).toEqual(rounds.map(({ id }) => id));
  expect(committee.rounds).toEqual(
    rounds.map((round) => ({
      ...written(round),
      completion: round.completion,
      tiedWith: round.tiedWith,
      tiedCount: round.tiedWith.length,
      runnerUp: round.runnerUp && written(round.runnerUp),
      passedOver: round.passedOver.map(written),
    })),
  );
}

describe.each(SEQUENTIAL)('%s', (rule) => {
  const buys = rule.startsWith('equal-shares');

  test('counts as its definition says', () => {
    const property = (election) => {
      const request = by(rule, election);
      const answer = libraryJustify({ ...request, timeLimitMs: 60_000 });
      const rounds = roundsOf(request, idsOf(request));
      expectRounds(answer.committee, rounds);
      const failsJr = !justifies(request, answer.committee.members);
      expect([answer.committee.status, codesOf(answer).includes('fails-jr')]).toEqual(['feasible', failsJr]);
      const some = (outcome) => rounds.some(outcome);
      return {
        tied: some(({ tiedWith, votes }) => tiedWith.length > 0 && votes > 0),
        nearlyTied: some(({ tiedWith, votes, runnerUp }) => tiedWith.length === 0 && votes === runnerUp?.votes),
        unapproved: some(({ id }) => !request.ballots.some((ballot) => (ballot.approves ?? ballot).includes(id))),
        ...(buys && {
          exactlyAffordable: some(({ takesAll }) => takesAll),
          completed: some(({ completion }) => completion),
          allBought: !some(({ completion }) => completion),
        }),
      };
    };
    assertReaching(plainElections, property, 2);
  });

  test('seats the best who fits into an allowed committee', () => {
    assertReaching(requestsBy(rule), (request) => {
      const { committee } = justify(request);
      const allowed = allowedBy(request);
      if (allowed.length === 0) {
        expect([committee.status, committeesMeeting(request, committee.conflict)]).toEqual(['infeasible', []]);
        return { infeasible: true };
      }
      const fits = (members) => allowed.some((set) => members.every((id) => set.includes(id)));
      const rounds = roundsOf(request, tieOrderOf(request), fits);
      expectRounds(committee, rounds);
      expect(committee.status).toBe(request.committee.balance ? 'optimal' : 'feasible');
      const skipping = rounds.filter(({ passedOver }) => passedOver.length > 0);
      return {
        infeasible: false,
        passedOver: skipping.length > 0,
        tiePassedOver: skipping.some(({ passedOver, tiedWith }) => tiedWith.includes(passedOver.at(-1).id)),
        ...(buys && { passedOverInCompletion: skipping.some(({ completion }) => completion) }),
      };
    });
  });

  test('is not changed by requirements that its result meets', () => {
    assertReaching(requestsBy(rule), (request) => {
      const { members, rounds } = justify({ ...request, committee: { rule } }).committee;
      const exclude = idsOf(request).filter((id) => !members.includes(id));
      const isMet = allowedBy(request).some((set) => members.every((id) => set.includes(id)));
      const committee = isMet ? request.committee : { rule, include: members.slice(-2), exclude };
      expect(justify({ ...request, committee }).committee).toMatchObject({ members, rounds });
      return Object.fromEntries(['balance', 'constraints', 'include', 'exclude'].map((f) => [f, f in committee]));
    });
  });

  test('out of time, gives its own committee or none', () => {
    const property = ([request, checks]) => {
      const whole = justify(request).committee;
      const answer = afterChecks(checks, () => justify(request));
      const { status, members, rounds, message } = answer.committee;
      if (status === 'unknown') {
        expect([members, rounds, codesOf(answer).includes('time-limit')]).toEqual([null, undefined, true]);
        expect(message).toContain('timeLimitMs');
      } else expect([status, members, rounds]).toEqual([whole.status, whole.members, whole.rounds]);
      return { unknown: status === 'unknown', finished: members !== null };
    };
    assertReaching(fc.tuple(requestsBy(rule), fc.noBias(fc.nat(25))), property, 0.5);
  });
});

test.each(RULE_NAMES.filter((rule) => RULES[rule].guarantee))('%s satisfies the axiom that it promises', (rule) => {
  const { guarantee } = RULES[rule];
  assertReaching(plainElections, (election) => {
    const request = { ...election, quota: 'hare' };
    const holds =
      guarantee === 'pjr+'
        ? (members) => satisfiesPjrPlus(request, idsOf(request), members)
        : satisfying(request, guarantee);
    expect(holds(justify(by(rule, request)).committee.members)).toBe(true);
    return { othersFail: !holds(idsOf(request).slice(0, request.k)) };
  });
});

describe('1,000 seats and stakes with 18 decimals', () => {
  // On party lists these rules are divisor methods, which need no fractions to check.
  const random = new Random(1);
  const parties = range(25).map((p) => ({
    approves: range(120).map((i) => `p${p}-${i}`),
    // Every third party ties with the next, and misses the one after that by the last digit.
    weight: `${10 + 7 * Math.floor(p / 3)}.${'123456789'.repeat(2).slice(0, 17)}${p % 3 === 2 ? 2 : 1}`,
  }));
  const candidates = parties.flatMap(({ approves }) => approves);
  const byDivisors = (divisor) => {
    const claims = parties.flatMap(({ approves, weight }) =>
      approves.map((id, had) => ({ id, weight: exact(weight), divisor: BigInt(divisor(had + 1)) })),
    );
    claims.sort((a, b) => Number(b.weight * a.divisor - a.weight * b.divisor));
    return claims.slice(0, 1000).map(({ id }) => id);
  };
  const elected = (rule, election) => justify({ k: 1000, algorithm: 'greedy-cc', ...election, committee: { rule } });

  test.each([
    ['seqpav', (j) => j],
    ['seqslav', (j) => 2 * j - 1],
    ['seqphragmen', (j) => j],
  ])('%s apportions party lists by its divisors', (rule, divisor) => {
    expect(elected(rule, { candidates, ballots: parties }).committee.members).toEqual(byDivisors(divisor));
  });

  test('equal-shares gives party lists the seats of D’Hondt', () => {
    const { members } = elected('equal-shares', { candidates, ballots: parties }).committee;
    expect(members.toSorted()).toEqual(byDivisors((j) => j).toSorted());
  });

  test.each(['seqphragmen', 'equal-shares'])('%s sees the last digit after hundreds of entangled rounds', (rule) => {
    const ids = range(1100).map((c) => `c${c}`);
    const ballots = range(1500).map(() => ({ approves: random.sample(ids, 8), weight: WEIGHTS.tokens(random) }));
    // Two latecomers share their supporters, except for one speck of weight.
    for (const ballot of ballots.filter(({ weight }) => weight >= 10 && weight < 100).slice(0, 8))
      ballot.approves.push('weaker', 'stronger');
    ballots.push({ approves: ['stronger'], weight: '0.000000000000000001' });
    const { members, rounds } = elected(rule, { candidates: [...ids, 'weaker', 'stronger'], ballots }).committee;
    const round = members.indexOf('stronger');
    expect([new Set(members).size, round > 300]).toEqual([1000, true]);
    expect(rounds[round]).toMatchObject({ tiedWith: [], runnerUp: { id: 'weaker', votes: rounds[round].votes } });
  });
});

test('the votes of a completion are right when its winner was all but affordable', () => {
  const ballots = [
    { approves: ['a'], weight: '1.000000000000000001' },
    { approves: ['b'], weight: '1' },
  ];
  expect(justify({ k: 2, ballots, committee: { rule: 'equal-shares' } }).committee.rounds).toMatchObject([
    { id: 'a', votes: '1' },
    { id: 'b', votes: '1', completion: 'seqphragmen' },
  ]);
});

test('av names the bloc that it leaves out, and the cure works', () => {
  const ballots = [
    { approves: ['a', 'b', 'c'], weight: 60 },
    { approves: ['d'], weight: 40 },
  ];
  const { warnings } = justify({ k: 3, ballots, committee: { rule: 'av' } });
  expect(warnings).toEqual([
    {
      code: 'fails-jr',
      messageCode: 'fails-jr',
      data: { candidate: 'd', weight: '40' },
      message: expect.stringMatching(/supporters of "d" with a weight of 40 .* "axiom" to "jr"/),
    },
  ]);
  const mended = justify({ k: 3, ballots, committee: { rule: 'av', axiom: 'jr' } });
  expect([mended.committee.members, codesOf(mended).includes('fails-jr')]).toEqual([['a', 'b', 'd'], false]);
});

test('Equal Shares charges the right price under the longest weights that can be configured', () => {
  const ballots = [
    { approves: ['a', 'b'], weight: `3${'0'.repeat(139)}` },
    { approves: ['c'], weight: `2${'0'.repeat(139)}` },
    { approves: ['d'], weight: `0.${'0'.repeat(138)}1` },
  ];
  const limits = { ...DEFAULT_LIMITS, weightDigits: 140 };
  const { rounds } = justify({ k: 4, ballots, committee: { rule: 'equal-shares' } }, { limits }).committee;
  expect(rounds.slice(0, 3).map(({ id, votes }) => [id, Number(votes)])).toEqual([
    ['a', 3e139],
    ['b', 3e139],
    ['c', 2e139],
  ]);
  const fewer = justify({ k: 2, ballots, committee: { rule: 'equal-shares' } }, { limits }).committee;
  expect(fewer.members).toEqual(['a', 'c']);
});
