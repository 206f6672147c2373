import { appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { weightOfAll } from '../election/tally.js';
import { evenOut } from './flow.js';
import { Payee, BallotPool, type BackingLevel } from './pool.js';

/**
 * Spreads each ballot's weight over the members that it approves, as evenly as can be. The payments are kept from one
 * seat to the next, so only the weight that a new member draws has to move.
 *
 * Payments are whole numbers, in parts of 1/m² of a unit of weight for m candidates, and yet the levels are exact.
 * Two different averages over at most m members lie at least one part apart. So if some members can all get their
 * average rounded down, no subset of them has a lower average, and they are one level.
 */
export class Backing {
  private readonly parts: bigint;
  private readonly members = new Map<Candidate, Payee>();
  /** For each ballot that approves a member. */
  private readonly pools: (BallotPool | undefined)[];

  constructor(
    private readonly election: Election,
    private readonly deadline: Deadline,
  ) {
    this.parts = BigInt(election.candidates.length) ** 2n;
    this.pools = election.weights.map(() => undefined);
  }

  ofMember(member: Candidate): BackingLevel | undefined {
    return this.members.get(member)?.level;
  }

  /** The lowest level among the members that this ballot approves, which is the only one that it pays. */
  ofBallot(ballot: Ballot): BackingLevel | undefined {
    return this.pools[ballot]?.payments[0].payee.level;
  }

  seat(candidate: Candidate): void {
    const member = new Payee();
    this.members.set(candidate, member);
    const supporters = new Map<BallotPool | undefined, Ballot[]>();
    for (const ballot of this.election.supporters.at(candidate)) appendTo(supporters, this.pools[ballot], ballot);
    for (const [old, ballots] of supporters) {
      const pool = poolFor(member, weightOfAll(this.election, ballots) * this.parts, old);
      for (const ballot of ballots) this.pools[ballot] = pool;
    }
    this.rebalance(member);
  }

  /**
   * Backing is even when each pool pays only the lowest level that it approves. So only the levels that a new member's
   * supporters pay are reworked, and then any whose pools approve someone who has sunk below them.
   */
  private rebalance(newcomer: Payee): void {
    const members = [...this.members.values()];
    const reworked = new Set<Payee>();
    let disturbed = new Set([newcomer.level, ...newcomer.pools.map(({ payments }) => payments[0].payee.level)]);
    while (disturbed.size > 0) {
      for (const member of members) if (disturbed.has(member.level)) reworked.add(member);
      this.findLevels([...reworked]);
      disturbed = new Set(members.filter((m) => !reworked.has(m) && isOverpaid(m, reworked)).map(({ level }) => level));
    }
  }

  /** Members who cannot all get their average fall into a richer and a poorer side, which share no ballot's weight. */
  private findLevels(among: Payee[]): void {
    const open = [among];
    for (let members = open.pop(); members; members = open.pop()) {
      this.deadline.check();
      const size = members.length;
      const total = members.reduce((sum, { received }) => sum + received, 0n);
      const richer = evenOut(members, total / BigInt(size), this.deadline);
      if (richer) {
        const isRicher = new Set(richer);
        open.push(
          richer,
          members.filter((member) => !isRicher.has(member)),
        );
      } else {
        const weight = total / this.parts;
        const level = { weight, size, load: size / Number(weight) };
        for (const member of members) member.level = level;
      }
    }
  }
}

/** Whether a pool that pays this member approves a rival with less backing. In doubt, yes: that only costs time. */
function isOverpaid({ payments, level }: Payee, rivals: ReadonlySet<Payee>): boolean {
  const load = level.load * (1 - 8 * Number.EPSILON);
  return payments.some(({ pool }) =>
    pool.approved.some((rival) => rival.level.load > load && rival.level !== level && rivals.has(rival)),
  );
}

/** The pool for so much of an old pool's weight as approves a new member. It goes on paying whom it paid. */
function poolFor(member: Payee, weight: bigint, old: BallotPool | undefined): BallotPool {
  if (old?.payments.reduce((sum, { amount }) => sum + amount, 0n) === weight) {
    old.approve(member);
    return old;
  }
  const pool = new BallotPool([...(old?.approved ?? []), member]);
  if (!old) {
    pool.pay(member, weight);
    return pool;
  }
  for (let left = weight; left > 0n;) {
    const [payment] = old.payments;
    const amount = old.withdraw(payment, left);
    pool.pay(payment.payee, amount);
    left -= amount;
  }
  return pool;
}
