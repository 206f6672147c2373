import { least } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';

/** A member, as the ballots' weight flows to them. */
export class Payee {
  /** The pools that approve this member. */
  readonly pools: Pool[] = [];
  received = 0n;
  /** Marks for the searches below. */
  scope = 0;
  seen = 0;
  distance = 0;
}

interface Payment {
  readonly pool: Pool;
  readonly payee: Payee;
  amount: bigint;
}

/** The ballots that approve the same members, and how they spread their weight over them. */
export class Pool {
  readonly approved: Payee[] = [];
  /** None is zero. */
  readonly payments: Payment[] = [];
  /** The last search that met this pool, and the member from whom it came. */
  seen = 0;
  via: Payee;

  constructor(first: Payee) {
    this.via = first;
    this.approve(first);
  }

  approve(payee: Payee): void {
    this.approved.push(payee);
    payee.pools.push(this);
  }

  pay(payee: Payee, amount: bigint): void {
    const payment = this.payments.find((made) => made.payee === payee);
    if (payment) payment.amount += amount;
    else this.payments.push({ pool: this, payee, amount });
    payee.received += amount;
  }

  /** Takes back as much of a payment as it can, up to `most`, and says how much. */
  withdraw(payment: Payment, most: bigint): bigint {
    const amount = least(payment.amount, most);
    payment.amount -= amount;
    payment.payee.received -= amount;
    if (payment.amount === 0n) this.payments.splice(this.payments.indexOf(payment), 1);
    return amount;
  }
}

/** Moves weight between members, by having a pool pay one member whom it approves instead of another. */
export class Flow {
  private mark = 0;

  constructor(private readonly deadline: Deadline) {}

  /**
   * Moves all that it can from those of these members who have more than the target to those who have less: a maximum
   * flow, by pushing along shortest paths. If anyone stays short, it returns the rich side of a minimum cut. That holds
   * all who still have more than the target, and no pool that pays it approves any of the others.
   */
  evenOut(payees: readonly Payee[], target: bigint): Payee[] | undefined {
    const reached = this.withinReach(payees, target);
    const scope = ++this.mark;
    for (const payee of reached) payee.scope = scope;
    while (this.pushOnce(reached, scope, target)) this.deadline.check();
    if (payees.every(({ received }) => received >= target)) return undefined;
    return reached.filter(({ seen }) => seen !== this.mark);
  }

  /** Those who have more than the target, and all to whom their weight could move. Nobody else need be searched. */
  private withinReach(payees: readonly Payee[], target: bigint): Payee[] {
    const mark = ++this.mark;
    const reached: Payee[] = [];
    for (const payee of payees) {
      if (payee.received > target) reached.push(payee);
      else payee.scope = mark;
    }
    for (let i = 0; i < reached.length && reached.length < payees.length; i++) {
      const giver = reached[i];
      for (const pool of giver.pools) {
        if (pool.seen === mark || !pool.payments.some(({ payee }) => payee === giver)) continue;
        pool.seen = mark;
        for (const payee of pool.approved) {
          if (payee.scope !== mark) continue;
          payee.scope = 0;
          reached.push(payee);
        }
      }
    }
    return reached;
  }

  /**
   * Searches back from those who are short, and then pushes each surplus towards them, the farthest first. If it finds
   * no surplus it returns false, and has marked as seen all who could pass weight on to someone who is short.
   */
  private pushOnce(payees: readonly Payee[], scope: number, target: bigint): boolean {
    const mark = ++this.mark;
    const queue: Payee[] = [];
    let rich = 0;
    for (const payee of payees) {
      if (payee.received > target) rich++;
      else if (payee.received < target) {
        payee.seen = mark;
        payee.distance = 0;
        queue.push(payee);
      }
    }
    const steps: Payment[] = [];
    let found = 0;
    for (let i = 0; i < queue.length && found < rich; i++) {
      const taker = queue[i];
      for (const pool of taker.pools) {
        if (pool.seen === mark) continue;
        pool.seen = mark;
        pool.via = taker;
        for (const payment of pool.payments) {
          const giver = payment.payee;
          if (giver.scope !== scope) continue;
          if (giver.seen !== mark) {
            giver.seen = mark;
            giver.distance = taker.distance + 1;
            queue.push(giver);
            if (giver.received > target) found++;
          }
          if (giver.distance > taker.distance) steps.push(payment);
        }
      }
    }
    for (const payment of steps.reverse()) {
      const { pool, payee } = payment;
      if (payee.received > target) pool.pay(pool.via, pool.withdraw(payment, payee.received - target));
    }
    return found > 0;
  }
}
