import { least } from '../arithmetic.js';

/** Members who share some ballots' weight equally: each has a backing of `weight` ÷ `size`. */
export interface BackingLevel {
  readonly weight: bigint;
  readonly size: number;
  /** 1 ÷ backing, in floating point. */
  readonly load: number;
}

/** A member, as the ballots' weight flows to them. */
export class Payee {
  /** The pools that approve this member. */
  readonly pools: BallotPool[] = [];
  /** None is zero. */
  readonly payments: StakeShare[] = [];
  received = 0n;
  level: BackingLevel = { weight: 0n, size: 1, load: Infinity };
  /** During a flow, at most the number of steps to someone who is short. Otherwise −1. */
  height = -1;
  /** During a flow, the payments before this one lead to nobody lower. */
  next = 0;
}

export interface StakeShare {
  readonly pool: BallotPool;
  readonly payee: Payee;
  amount: bigint;
}

/** The ballots that approve the same members, and how they spread their weight over them. */
export class BallotPool {
  readonly payments: StakeShare[] = [];

  constructor(readonly approved: Payee[]) {
    for (const payee of approved) payee.pools.push(this);
  }

  approve(payee: Payee): void {
    this.approved.push(payee);
    payee.pools.push(this);
  }

  pay(payee: Payee, amount: bigint): void {
    payee.received += amount;
    const made = this.payments.find((payment) => payment.payee === payee);
    if (made) made.amount += amount;
    else {
      const payment = { pool: this, payee, amount };
      this.payments.push(payment);
      payee.payments.push(payment);
    }
  }

  /** Takes back as much of a payment as it can, up to `most`, and says how much. */
  withdraw(payment: StakeShare, most: bigint): bigint {
    const amount = least(payment.amount, most);
    payment.amount -= amount;
    payment.payee.received -= amount;
    if (payment.amount === 0n) {
      remove(this.payments, payment);
      remove(payment.payee.payments, payment);
    }
    return amount;
  }
}

/** The last takes its place. */
function remove(payments: StakeShare[], payment: StakeShare): void {
  payments[payments.indexOf(payment)] = payments[payments.length - 1];
  payments.pop();
}
