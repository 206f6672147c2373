import type { Piscina } from 'piscina';
import type { Batch } from './entry.js';
import type { Allowance, TaskOrder, Outcome } from './order.js';
import { startThreads, type ThreadOptions } from './threads.js';

const LARGEST_BATCH = 32;
/** Every small request waits behind a trial that ignores its deadline, so that gets less grace than a solve. */
const TRIAL_GRACE_MS = 1000;

interface Waiting {
  order: TaskOrder;
  resolve: (outcome: Outcome | undefined) => void;
}

/**
 * Threads for small requests, so that long solves never keep them waiting. Each gets a short trial, and what
 * outlasts it comes back undefined, for the other lane. Requests travel in batches, since a hop between threads
 * costs as much as a small solve.
 */
export class QuickLane {
  private readonly piscina: Piscina<Batch, (Outcome | undefined)[]>;
  private readonly queue: Waiting[] = [];
  private busy = 0;
  /** A new thread needs time to start. */
  private isWarm = false;

  constructor(
    private readonly options: ThreadOptions,
    private readonly allowance: Allowance,
  ) {
    this.piscina = startThreads(options, 'tryBatch');
  }

  get waiting(): number {
    return this.queue.length;
  }

  run(order: TaskOrder): Promise<Outcome | undefined> {
    // A small Buffer shares a slab, all of which would be copied to the thread.
    const compact = { ...order, body: new Uint8Array(order.body) };
    return new Promise((resolve) => {
      this.queue.push({ order: compact, resolve });
      void this.drain();
    });
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }

  private async drain(): Promise<void> {
    if (this.busy >= this.options.threads) return;
    this.busy++;
    while (this.queue.length > 0) {
      const batch = this.queue.splice(0, LARGEST_BATCH);
      const outcomes = await this.attempt(batch.map(({ order }) => order));
      this.queue.unshift(...batch.splice(outcomes.length));
      batch.forEach(({ resolve }, i) => resolve(outcomes[i]));
    }
    this.busy--;
  }

  /** After a crash or a hang, the whole batch moves on to the other lane, where each order fails or succeeds alone. */
  private async attempt(orders: TaskOrder[]): Promise<(Outcome | undefined)[]> {
    const overrun = new AbortController();
    const watchdog = setTimeout(
      () => overrun.abort(),
      Math.min(this.options.graceMs, this.isWarm ? TRIAL_GRACE_MS : Infinity),
    );
    try {
      const outcomes = await this.piscina.run({ orders, allowance: this.allowance }, { signal: overrun.signal });
      this.isWarm = true;
      return outcomes;
    } catch {
      this.isWarm = false;
      return orders.map(() => undefined);
    } finally {
      clearTimeout(watchdog);
    }
  }
}
