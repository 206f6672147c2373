import type { Allowance, Order, Outcome, TaskOrder } from './order.js';
import { Pool } from './pool.js';
import { QuickLane } from './quick-lane.js';
import { TASKS } from './tasks/index.js';
import type { ThreadOptions } from './threads.js';

const SMALL_BYTES = 2 ** 15;

/** Sends each request to the threads that suit it. */
export class Lanes {
  readonly quick: QuickLane;
  readonly long: Pool;

  constructor(
    options: ThreadOptions,
    private readonly allowance: Allowance,
  ) {
    this.quick = new QuickLane({ ...options, threads: Math.ceil(options.threads / 4) }, allowance);
    this.long = new Pool(options);
  }

  /** `whenAbandoned` is only asked for a request that may take long. */
  async run(order: Order, whenAbandoned: () => AbortSignal): Promise<Outcome> {
    const { task } = order;
    const outcome =
      task !== 'experiment' && isSmall({ ...order, task }) ? await this.quick.run({ ...order, task }) : undefined;
    return outcome ?? this.long.carryOut(order, this.allowance, whenAbandoned());
  }

  async close(): Promise<void> {
    await Promise.all([this.quick.close(), this.long.close()]);
  }
}

/** A small archive can hold a large workbook. */
function isSmall({ task, body }: TaskOrder): boolean {
  return (
    !TASKS[task].isLong &&
    body.length <= SMALL_BYTES &&
    !Buffer.from(body.buffer, body.byteOffset, body.length).includes('PK\x03\x04')
  );
}
