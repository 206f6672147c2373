import { unavailable, type Allowance, type Order, type Outcome, type TaskOrder } from './order.js';
import { Pool } from './pool.js';
import { QuickLane } from './quick-lane.js';
import { TASKS } from './tasks/index.js';
import type { ThreadOptions } from './threads.js';

const SMALL_BYTES = 2 ** 15;
const MOST_WAITING_SMALL = 2000;
const OVERLOADED = unavailable('overloaded', 'Too many requests are waiting. Try again shortly.');

export interface LaneOptions extends ThreadOptions {
  mostWaiting: number;
}

/** Sends each request to the threads that suit it, and refuses what would overfill their queues. */
export class Lanes {
  private readonly quick: QuickLane;
  private readonly long: Pool;
  /** For work that solves nothing, such as accepting a job, while solves hold every long thread. */
  private chores?: Pool;
  /** Settles once a thread has answered. */
  readonly started: Promise<unknown>;

  constructor(
    private readonly options: LaneOptions,
    private readonly allowance: Allowance,
  ) {
    this.quick = new QuickLane(this.fewThreads, allowance);
    this.long = new Pool(options);
    this.started = this.quick.run({ task: 'threshold', body: new Uint8Array(), query: { k: '1', p: '0' } });
  }

  /** The threads that run a long request. */
  get busy(): number {
    return this.long.busy;
  }

  get waiting(): number {
    return this.quick.waiting + this.long.waiting + (this.chores?.waiting ?? 0);
  }

  private get fewThreads(): ThreadOptions {
    return { ...this.options, threads: Math.ceil(this.options.threads / 4) };
  }

  /** `whenAbandoned` is only asked for a request that may take long. */
  async run(order: Order | TaskOrder, whenAbandoned: () => AbortSignal): Promise<Outcome> {
    const { task } = order;
    if (task !== 'experiment' && isSmall({ ...order, task })) {
      const outcome = this.quick.waiting < MOST_WAITING_SMALL ? await this.quick.run({ ...order, task }) : OVERLOADED;
      if (outcome) return outcome;
    }
    const pool = this.long.isFull && isChore(order) ? (this.chores ??= new Pool(this.fewThreads)) : this.long;
    if (pool.isFull && pool.waiting >= this.options.mostWaiting) return OVERLOADED;
    return pool.carryOut(order, this.allowance, whenAbandoned());
  }

  async close(): Promise<void> {
    await Promise.all([this.quick.close(), this.long.close(), this.chores?.close()]);
  }
}

/** A small archive can hold a large workbook. */
function isSmall({ task, body }: TaskOrder): boolean {
  if (TASKS[task].isLong || body.length > SMALL_BYTES) return false;
  return !Buffer.from(body.buffer, body.byteOffset, body.length).includes('PK\x03\x04');
}

function isChore({ task, errand }: Order | TaskOrder): boolean {
  return errand !== undefined || task === 'import' || task === 'generate';
}
