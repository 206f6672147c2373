import { afterEach, expect, test, vi } from 'vitest';
import { least, range, sum } from '../../src/arithmetic.js';
import { audit, AUDIT_NAMES } from '../../src/axioms/index.js';
import { Spending } from '../../src/axioms/spending.js';
import { Deadline, OutOfTime } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { Tally } from '../../src/election/tally.js';
import { Random } from '../../src/random.js';

const SEATS = 5000;
const members = range(SEATS);
const candidates = range(2 * SEATS);
const ample = () => Deadline.after(600_000);

/** Nearly all the weight has one member and shares every loser, so each loser breaks EJR+ at almost every level. */
const { election: lopsided } = buildElection({
  k: SEATS,
  candidates,
  ballots: [
    { approves: members, weight: 1 },
    { approves: candidates.slice(SEATS - 1), weight: 1_000_000 },
  ],
});

afterEach(() => vi.restoreAllMocks());

test('25 million violations are judged without weighing each', () => {
  const { of } = Tally.prototype;
  let weighed = 0;
  Tally.prototype.of = function (candidate) {
    weighed++;
    return of.call(this, candidate);
  };
  try {
    const found = audit(lopsided, members, ['jr', 'pjr', 'ejr', 'ejr+', 'pjr+', 'fjr', 'core'], ample());
    expect([...found.values()].map(({ holds }) => holds)).toEqual([true, false, false, false, false, false, false]);
    expect(found.get('ejr+')?.nearest).toEqual({ candidate: SEATS, level: 2, weight: 1_000_000n });
    expect(weighed).toBeLessThan(10 * candidates.length);
  } finally {
    Tally.prototype.of = of;
  }
});

test('with no time, only JR and EJR+ are decided', () => {
  const found = audit(lopsided, members, AUDIT_NAMES, Deadline.after(0));
  expect(AUDIT_NAMES.filter((name) => found.get(name)?.holds !== null)).toEqual(['jr', 'ejr+']);
});

test('one ballot that pays for every seat looks at the clock as it goes', () => {
  const deadline = ample();
  vi.spyOn(deadline, 'hasPassed').mockReturnValueOnce(false).mockReturnValue(true);
  const spending = new Spending(lopsided.approvals.select([lopsided.mergedInto[0]]), candidates.length, 1n, deadline);
  expect(() => spending.spend(0, BigInt(SEATS))).toThrow(OutOfTime);
});

test('long and short ballots together spend as much as the least cut allows', () => {
  const random = new Random(20);
  for (let run = 0; run < 150; run++) {
    const seats = range(60 + random.below(40));
    const ballots = range(6).map(() => random.sample(seats, 1 + random.below(55)));
    const { approvals } = buildElection({ k: 1, candidates: seats, ballots }).election;
    const price = BigInt(1 + random.below(5));
    const money = range(approvals.length).map((b) => BigInt(1 + random.below(Number(price) * approvals.sizeOf(b))));
    const spending = new Spending(approvals, seats.length, price, ample());
    let spent = 0n;
    money.forEach((own, last) => {
      spent += own - spending.spend(last, own);
      const cuts = range(2 << last).map((bits) => {
        const inside = range(last + 1).filter((b) => (bits >> b) & 1);
        const approved = new Set(inside.flatMap((b) => [...approvals.at(b)]));
        return sum(money.slice(0, last + 1).filter((_, b) => !inside.includes(b))) + price * BigInt(approved.size);
      });
      expect(spent).toBe(cuts.reduce(least));
    });
    const received = seats.map((seat) => sum(spending.paid.filter((_, i) => approvals.items[i] === seat)));
    expect(sum(received)).toBe(spent);
    expect(received.every((amount) => amount <= price) && spending.paid.every((amount) => amount >= 0n)).toBe(true);
  }
});
