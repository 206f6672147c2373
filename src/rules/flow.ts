import type { Deadline } from '../deadline.js';
import type { Payee, BallotPool } from './pool.js';

const OUT = -1;
const UNMEASURED = -2;

/** Measuring all heights afresh pays once the members have been raised this often on average. */
const RAISES = 2;

/**
 * Moves all that it can from those of these members who have more than the target to those who have less, by having
 * pools pay one of them instead of another. If anyone stays short, it returns the richer side of a minimum cut. That
 * holds all who still have more than the target, and no pool that pays it approves any of the others.
 */
export function evenOut(payees: readonly Payee[], target: bigint, deadline: Deadline): Payee[] | undefined {
  const richer = new Flow(payees, target).run(deadline) ? undefined : payees.filter(({ height }) => height === OUT);
  for (const payee of payees) payee.height = OUT;
  return richer;
}

/** A maximum flow by push and relabel (Goldberg and Tarjan, 1988): a surplus only moves one step down. */
class Flow {
  /** For each height: all who have stood there, how many still do, and those of them who have a surplus. */
  private layers: { visitors: Payee[]; size: number; rich: Payee[] }[] = [];
  private short = 0;

  constructor(
    private readonly payees: readonly Payee[],
    private readonly target: bigint,
  ) {
    for (const payee of payees) {
      if (payee.received < target) this.short++;
      payee.height = 0;
    }
    // It is cheap to find the neighbours of a few, and saves everyone else from looking for them.
    this.measureHeights(4 * this.short < payees.length ? 1 : 0);
  }

  /** Whether everyone reaches the target. */
  run(deadline: Deadline): boolean {
    for (let height = this.layers.length, raises = 0; height >= 0 && this.short > 0;) {
      const giver = this.layers.at(height)?.rich.pop();
      if (!giver) height--;
      else if (!this.discharge(giver)) {
        deadline.check();
        this.raise(giver);
        height++;
        if (++raises % (RAISES * this.payees.length) === 0) {
          this.measureHeights(Infinity);
          height = this.layers.length;
        }
      }
    }
    return this.short === 0;
  }

  /** Whether the whole surplus could be passed to those who stand one lower. */
  private discharge(giver: Payee): boolean {
    const { target } = this;
    while (giver.height > 0 && giver.next < giver.payments.length) {
      const payment = giver.payments[giver.next];
      const { pool } = payment;
      const taker = approvedAt(pool, giver.height - 1);
      if (!taker) {
        giver.next++;
        continue;
      }
      const before = taker.received;
      pool.pay(taker, pool.withdraw(payment, giver.received - target));
      if (before < target && taker.received >= target) this.short--;
      if (before <= target && taker.received > target) this.layers[taker.height].rich.push(taker);
      if (giver.received === target) return true;
    }
    return false;
  }

  /** Nothing can cross an empty height, so all above one are out. */
  private raise(payee: Payee): void {
    if (--this.layers[payee.height].size > 0) this.place(payee, payee.height + 1);
    else
      for (const { visitors } of this.layers.splice(payee.height)) for (const cutOff of visitors) cutOff.height = OUT;
  }

  private place(payee: Payee, height: number): void {
    while (this.layers.length <= height) this.layers.push({ visitors: [], size: 0, rich: [] });
    const layer = this.layers[height];
    payee.height = height;
    payee.next = 0;
    layer.visitors.push(payee);
    layer.size++;
    if (payee.received > this.target) layer.rich.push(payee);
  }

  /** Searches back from those who are short, for so many steps. Whoever cannot reach them at all is out. */
  private measureHeights(steps: number): void {
    const { payees, target } = this;
    this.layers = [];
    for (const payee of payees) {
      if (payee.received < target) this.place(payee, 0);
      else if (payee.height !== OUT) payee.height = UNMEASURED;
    }
    for (let height = 0; height < steps && height < this.layers.length; height++) {
      for (const { pools } of this.layers[height].visitors) {
        for (const { payments } of pools) {
          for (const { payee } of payments) if (payee.height === UNMEASURED) this.place(payee, height + 1);
        }
      }
    }
    const isComplete = this.layers.length <= steps;
    for (const payee of payees) {
      if (payee.height !== UNMEASURED) continue;
      if (isComplete) payee.height = OUT;
      else this.place(payee, steps + 1);
    }
  }
}

function approvedAt({ approved }: BallotPool, height: number): Payee | undefined {
  for (let i = 0; i < approved.length; i++) if (approved[i].height === height) return approved[i];
  return undefined;
}
