import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gcd, range, sum } from '../../src/arithmetic.js';
import { Deadline, OutOfTime } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { Random } from '../../src/random.js';
import { Backing } from '../../src/rules/backing.js';
import { phragmms } from '../../src/rules/phragmms.js';
import { elections } from '../support/elections.js';
import { assertReaching } from '../support/reaching.js';

const NEVER = Deadline.after(Infinity);

// A fraction is [numerator, denominator].
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
const plus = ([a, b], [c, d]) => [a * d + c * b, b * d];
const rough = ([a, b]) => Number((a << 200n) / b) / 2 ** 200;
const lowest = ([a, b]) => [a / gcd(a, b), b / gcd(a, b)];
const fractionOf = ({ weight, size }) => lowest([weight, BigInt(size)]);

const ballotsOf = ({ weights, approvals }) => weights.map((weight, b) => ({ weight, approves: [...approvals.at(b)] }));

/** Takes the largest set with the least weight for each member, again and again. */
function backingByDefinition(ballots, members) {
  if (members.length === 0) return new Map();
  const backs = (set) => (ballot) => ballot.approves.some((c) => set.includes(c));
  const [{ set, share }] = range(2 ** members.length - 1)
    .map((bits) => members.filter((_, i) => ((bits + 1) >> i) & 1))
    .map((set) => ({ set, share: lowest([sum(ballots.filter(backs(set)).map((b) => b.weight)), BigInt(set.length)]) }))
    .sort((a, b) => compare(a.share, b.share) || b.set.length - a.set.length);
  const others = members.filter((c) => !set.includes(c));
  const rest = backingByDefinition(
    ballots.filter((ballot) => !backs(set)(ballot)),
    others,
  );
  return new Map([...set.map((c) => [c, share]), ...rest]);
}

const leastBacking = ({ approves }, backing) =>
  approves.flatMap((c) => (backing.has(c) ? [backing.get(c)] : [])).sort(compare)[0];

function scoreByDefinition(ballots, backing, candidate) {
  const supporters = ballots.filter(({ approves }) => approves.includes(candidate));
  const [carried, denominator] = supporters.reduce(
    (total, ballot) => {
      const least = leastBacking(ballot, backing);
      return least ? plus(total, [ballot.weight * least[1], least[0]]) : total;
    },
    [1n, 1n],
  );
  return [sum(supporters.map(({ weight }) => weight)) * denominator, carried];
}

/** An election, and all its candidates in any order, since requirements can seat anyone. */
const seatings = (sizes) =>
  fc.tuple(elections(sizes), fc.nat()).map(([request, seed]) => {
    const random = new Random(seed);
    const keys = request.candidates.map(() => random.next());
    return { request, order: range(keys.length).sort((a, b) => keys[a] - keys[b]) };
  });

describe('backing', () => {
  test('is that of the definition after each seat', () => {
    assertReaching(seatings({ m: 8 }), ({ request, order }) => {
      const { election } = buildElection(request);
      const [ballots, backing] = [ballotsOf(election), new Backing(election, NEVER)];
      const met = { threeLevels: false, unapproved: false, split: false, joined: false };
      let before = new Map();
      order.forEach((candidate, i) => {
        backing.seat(candidate);
        const expected = backingByDefinition(ballots, order.slice(0, i + 1));
        for (const [member, share] of expected) expect(fractionOf(backing.ofMember(member))).toEqual(share);
        ballots.forEach((ballot, b) => {
          const level = backing.ofBallot(b);
          expect(level && fractionOf(level)).toEqual(leastBacking(ballot, expected));
        });
        for (const [a, share] of before) {
          // The rule relies on this to keep old scores as bounds.
          expect(compare(expected.get(a), share)).toBeLessThanOrEqual(0);
          for (const b of before.keys()) {
            const [was, is] = [share === before.get(b), expected.get(a) === expected.get(b)];
            met.split ||= was && !is;
            met.joined ||= is && !was;
          }
        }
        met.threeLevels ||= new Set(expected.values()).size >= 3;
        met.unapproved ||= expected.get(candidate)[0] === 0n;
        before = expected;
      });
      return met;
    });
  });

  test('does not depend on the order of seating, with too many members to enumerate', () => {
    assertReaching(
      seatings({ m: 60, n: 40, models: ['1d', '2d'] }),
      ({ request, order }) => {
        const { election } = buildElection(request);
        const [first, second] = [order, order.toReversed()].map((members) => {
          const backing = new Backing(election, NEVER);
          for (const member of members) backing.seat(member);
          return order.map((member) => fractionOf(backing.ofMember(member)).join('/'));
        });
        expect(first).toEqual(second);
        return { severalLevels: new Set(first).size > 3 };
      },
      0.3,
    );
  });

  test('tells levels apart that differ in the 18th digit', () => {
    const big = 10n ** 18n;
    const ballots = [
      { approves: ['a', 'b', 'c'], weight: `${2n * big - 1n}` },
      { approves: ['c'], weight: `${big}` },
    ];
    const { election } = buildElection({ k: 3, candidates: ['a', 'b', 'c'], ballots });
    const backing = new Backing(election, NEVER);
    for (const member of range(3)) backing.seat(member);
    expect(range(3).map((member) => fractionOf(backing.ofMember(member)))).toEqual([
      [2n * big - 1n, 2n],
      [2n * big - 1n, 2n],
      [big, 1n],
    ]);
  });

  test('stops at the deadline', () => {
    const { election } = buildElection({ k: 2, candidates: ['a', 'b'], ballots: [['a', 'b']] });
    const backing = new Backing(election, Deadline.after(0));
    expect(() => range(2).forEach((member) => backing.seat(member))).toThrow(OutOfTime);
  });
});

describe('phragmms', () => {
  test.each(['the best', 'anyone'])('ranks by the score of the definition when %s is seated', (seated) => {
    assertReaching(
      seatings({ m: 8 }),
      ({ request, order }) => {
        const { election } = buildElection(request);
        const [ballots, count] = [ballotsOf(election), phragmms(election, NEVER)];
        const met = { tie: false, nearTie: false, unapproved: false };
        for (const members = []; members.length < order.length;) {
          const backing = backingByDefinition(ballots, members);
          const scores = range(order.length).map((c) => scoreByDefinition(ballots, backing, c));
          const open = range(order.length).filter((c) => !members.includes(c));
          for (const c of open)
            expect(Math.abs(count.standing(c).votes - rough(scores[c]))).toBeLessThanOrEqual(1e-12 * rough(scores[c]));
          // As when requirements pass over the best, until nobody is left.
          for (let among = open; among.length > 0;) {
            const best = among.filter((c) => among.every((rival) => compare(scores[c], scores[rival]) >= 0));
            expect(count.best(among)).toEqual(best);
            among = among.filter((c) => !best.includes(c));
            const top = rough(scores[best[0]]);
            met.tie ||= best.length > 1 && top > 0;
            met.nearTie ||= among.some((c) => rough(scores[c]) > top * (1 - 1e-16));
            met.unapproved ||= top === 0;
          }
          members.push(seated === 'anyone' ? order[members.length] : count.best(open)[0]);
          count.seat(members.at(-1));
        }
        return met;
      },
      2,
    );
  });
});
