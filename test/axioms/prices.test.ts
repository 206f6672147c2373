import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { gcd, range, sum } from '../../src/arithmetic.js';
import { Packing } from '../../src/axioms/packing.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from '../support/elections.js';
import { approves, deserves, exact, justifies, subsets, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { afterChecks, run } from '../support/tasks.js';

const ONE = exact(1);
const judge = (request, axiom) => run('verify', { ...request, axioms: [axiom] }).axioms[axiom];
const outsiders = ({ candidates, members }) => candidates.filter((id) => !members.includes(id));
const fraction = (text) => [...text.split('/'), 1].slice(0, 2).map(BigInt);

afterEach(() => vi.restoreAllMocks());

/** Members and non-members have their own chances of approval, so that either side may be the stronger. */
const audits = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefghijkl'].slice(0, 6 + random.below(7));
  const k = 1 + random.below(5);
  const members = random.sample(candidates, k - 1 + Math.min(1, random.below(5)) + Number(random.below(9) === 0));
  const [inside, outside] = [0.15 + 0.5 * random.next(), 0.15 + 0.6 * random.next()];
  const weight = Object.values(WEIGHTS)[random.below(4)];
  const ballots = range(2 + random.below(16)).map(() => ({
    approves: candidates.filter((id) => random.next() < (members.includes(id) ? inside : outside)),
    weight: weight(random),
  }));
  return { k, quota: ['hare', 'droop'][random.below(2)], candidates, ballots, members };
});

function satisfiesPjrPlus(request) {
  const { members, ballots } = request;
  const few = range(members.length + 1).flatMap((size) => subsets(members, size));
  return outsiders(request).every((id) =>
    few.every((some) => {
      const bloc = ballots.filter((b) => approves(b, id) && members.every((m) => some.includes(m) || !approves(b, m)));
      return !deserves(request, bloc, some.length + 1);
    }),
  );
}

test('PJR+ agrees with enumeration, and its witness is true', () => {
  assertReaching(
    audits,
    (request) => {
      const { holds, witness } = judge(request, 'pjr+');
      expect(holds).toBe(satisfiesPjrPlus(request));
      if (!holds) {
        const bloc = witness.ballots.map((position) => request.ballots[position]);
        const [id] = witness.candidates;
        expect(outsiders(request)).toContain(id);
        expect(bloc.every((ballot) => approves(ballot, id))).toBe(true);
        expect(exact(witness.weight)).toBe(weigh(bloc));
        expect(deserves(request, bloc, witness.level)).toBe(true);
        const approved = request.members.filter((member) => bloc.some((ballot) => approves(ballot, member)));
        expect([...witness.members].sort()).toEqual(approved.sort());
        expect(approved.length).toBeLessThan(witness.level);
      }
      return {
        failsHigh: witness?.level > 1,
        holdsWithoutEjrPlus: holds && !justifies(request, request.members, request.k),
      };
    },
    10,
  );
});

/** The definition itself, in whole numbers over one denominator. */
function checkPrices(request, { budget, payments }) {
  const { ballots, members } = request;
  const [top, bottom] = fraction(budget);
  const shares = payments.flatMap(({ ballots: positions, amounts }) =>
    amounts.flatMap(({ member, amount }) => {
      const [numerator, denominator] = fraction(amount);
      const together = weigh(positions.map((position) => ballots[position]));
      return positions.map((i) => ({
        i,
        member,
        part: numerator * weigh([ballots[i]]),
        whole: denominator * together,
      }));
    }),
  );
  const seat = shares.reduce((common, { whole }) => (common * whole) / gcd(common, whole), bottom * ONE);
  const paid = (wanted) => sum(shares.filter(wanted).map(({ part, whole }) => (part * seat) / whole));
  const left = ballots.map((ballot, i) => (weigh([ballot]) * top * seat) / (bottom * ONE) - paid((s) => s.i === i));
  expect(shares.every(({ i, member }) => members.includes(member) && approves(ballots[i], member))).toBe(true);
  expect(left.every((money) => money >= 0n)).toBe(true);
  expect(members.map((id) => paid(({ member }) => member === id))).toEqual(members.map(() => seat));
  const kept = outsiders(request).map((id) => sum(left.filter((_, i) => approves(ballots[i], id))));
  expect(kept.every((money) => money <= seat)).toBe(true);
}

function checkRefutation(request, { members, weight, multipliers }) {
  const { ballots } = request;
  expect(members.length).toBeGreaterThan(0);
  expect(request.members).toEqual(expect.arrayContaining(members));
  const backing = weigh(ballots.filter((ballot) => members.some((id) => approves(ballot, id))));
  expect(exact(weight)).toBe(backing);
  if (backing === 0n) return;
  const of = (id) => BigInt(multipliers.find(({ candidate }) => candidate === id)?.multiplier ?? 0);
  const figures = ballots.map((ballot) => {
    const valuesOf = (ids) => ids.filter((id) => approves(ballot, id)).map(of);
    const figure = valuesOf(request.members).reduce((a, b) => (a < b ? a : b), sum(valuesOf(outsiders(request))));
    return weigh([ballot]) * figure;
  });
  expect(BigInt(members.length) * sum(figures)).toBeGreaterThan(backing * sum(request.candidates.map(of)));
}

function checkedPriceability(request) {
  const finding = judge(request, 'priceability');
  const approved = request.candidates.filter((id) => request.ballots.some((ballot) => approves(ballot, id)));
  const { members } = request;
  const isFree = !members.length || (approved.length < members.length && approved.every((id) => members.includes(id)));
  if (isFree) expect(finding.holds).toBe(true);
  else if (finding.holds) checkPrices(request, finding.prices);
  else checkRefutation(request, finding.priceRefutation);
  return finding;
}

test('each verdict on priceability comes with evidence that proves it', () => {
  const mixing = vi.spyOn(Packing.prototype, 'solution');
  assertReaching(
    audits,
    (request) => {
      mixing.mockClear();
      const { holds, priceRefutation } = checkedPriceability(request);
      const rivals = priceRefutation?.multipliers.filter(({ candidate }) => !request.members.includes(candidate));
      return {
        holds,
        mixesPlans: mixing.mock.calls.length > 0,
        unsupportedMember: rivals?.length === 0,
        oneRival: rivals?.length === 1,
        severalRivals: rivals?.length > 1,
      };
    },
    10,
  );
});

/** The budget is 1. Either of x and y can be left with 1 or less, but both only if they have at most 3 together. */
const contested = (weight) => ({
  k: 2,
  candidates: [...'abxy'],
  ballots: [['a'], { approves: ['b', 'x'], weight: '1.25' }, { approves: ['b', 'y'], weight }],
  members: ['a', 'b'],
});

test.each([
  ['1.749999999999999999', true],
  ['1.75', true],
  ['1.750000000000000001', false],
])('a tie in priceability turns on the last digit: %s', (weight, holds) => {
  expect(checkedPriceability(contested(weight)).holds).toBe(holds);
});

test('a member whom nobody approves is priceable only if all who are approved sit', () => {
  const election = { k: 3, candidates: [...'abcd'], ballots: [['a'], ['b']] };
  expect(checkedPriceability({ ...election, members: [...'abc'] }).holds).toBe(true);
  expect(checkedPriceability({ ...election, members: [...'acd'] }).message).toMatch(/^Nobody approves "c" and "d"/);
});

test('a large election gets its budget without the payments', () => {
  const request = { k: 1, ballots: range(1001).map(() => ['a']), members: ['a'] };
  expect(judge(request, 'priceability').prices).toEqual({ budget: '1/1001' });
});

test('out of time, there is no verdict rather than a wrong one', () => {
  const verdicts = range(40).map((checks) => afterChecks(checks, () => judge(contested('1.75'), 'priceability').holds));
  expect(new Set(verdicts)).toEqual(new Set([null, true]));
  const short = { k: 1, candidates: ['a', 'x'], ballots: [['x']], members: ['a'] };
  expect(afterChecks(0, () => judge(short, 'pjr+').holds)).toBe(null);
});
