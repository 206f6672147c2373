import { appendTo } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { weightOfAll } from '../election/tally.js';
import { Flow, Payee, Pool } from './flow.js';

/** Members who share some ballots' weight equally: each has a backing of `weight` ÷ `size`. */
export interface Level {
  readonly weight: bigint;
  readonly size: number;
  /** `size` ÷ `weight` in floating point. */
  readonly load: number;
}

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
  private readonly flow: Flow;
  private readonly members = new Map<Candidate, Payee>();
  private readonly levels = new Map<Payee, Level>();
  /** For each ballot that approves a member. */
  private readonly pools: (Pool | undefined)[];

  constructor(
    private readonly election: Election,
    deadline: Deadline,
  ) {
    this.parts = BigInt(election.candidates.length) ** 2n;
    this.flow = new Flow(deadline);
    this.pools = election.weights.map(() => undefined);
  }

  ofMember(member: Candidate): Level | undefined {
    const payee = this.members.get(member);
    return payee && this.levels.get(payee);
  }

  /** The lowest level among the members that this ballot approves, which is the only one that it pays. */
  ofBallot(ballot: Ballot): Level | undefined {
    const pool = this.pools[ballot];
    return pool && this.levels.get(pool.payments[0].payee);
  }

  seat(candidate: Candidate): void {
    const member = new Payee();
    this.members.set(candidate, member);
    const supporters = new Map<Pool | undefined, Ballot[]>();
    for (const ballot of this.election.supporters.at(candidate)) appendTo(supporters, this.pools[ballot], ballot);
    for (const [old, ballots] of supporters) {
      const pool = poolFor(member, weightOfAll(this.election, ballots) * this.parts, old);
      for (const ballot of ballots) this.pools[ballot] = pool;
    }
    this.findLevels();
  }

  /** Members who cannot all get their average fall into a richer and a poorer side, which share no ballot's weight. */
  private findLevels(): void {
    const open = [[...this.members.values()]];
    for (let members = open.pop(); members; members = open.pop()) {
      const size = members.length;
      const total = members.reduce((sum, { received }) => sum + received, 0n);
      const richer = this.flow.evenOut(members, total / BigInt(size));
      if (richer) {
        const isRicher = new Set(richer);
        open.push(
          richer,
          members.filter((member) => !isRicher.has(member)),
        );
      } else {
        const weight = total / this.parts;
        const level = { weight, size, load: size / Number(weight) };
        for (const member of members) this.levels.set(member, level);
      }
    }
  }
}

/** The pool for so much of an old pool's weight as approves a new member. It goes on paying whom it paid. */
function poolFor(member: Payee, weight: bigint, old: Pool | undefined): Pool {
  if (old?.payments.reduce((sum, { amount }) => sum + amount, 0n) === weight) {
    old.approve(member);
    return old;
  }
  const pool = new Pool(member);
  if (!old) {
    pool.pay(member, weight);
    return pool;
  }
  for (const payee of old.approved) pool.approve(payee);
  for (let left = weight; left > 0n;) {
    const [payment] = old.payments;
    const amount = old.withdraw(payment, left);
    pool.pay(payment.payee, amount);
    left -= amount;
  }
  return pool;
}
