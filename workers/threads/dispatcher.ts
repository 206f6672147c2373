import { say } from '../../messages/message.js';
import { OPERATIONS } from '../../operations/index.js';
import { GZIP_MARK } from '../../operations/input/gzip.js';
import type { Settings } from '../../operations/operation.js';
import { unavailable, type Outcome } from '../../operations/outcome.js';
import { asBuffer } from '../../src/bytes.js';
import { FILE_TYPES } from '../../src/formats/writers/index.js';
import { Pool } from './pool.js';
import { QuickPool } from './quick-pool.js';
import type { ThreadOptions } from './start.js';
import { asText, type ThreadOutcome, type Task } from './task.js';

const SMALL_BYTES = 2 ** 15;
const MOST_WAITING_SMALL = 2000;
const OVERLOADED = unavailable('overloaded', say('service-full-of-requests'));

export interface DispatcherOptions extends ThreadOptions {
  mostWaiting: number;
  /** False where memory is too short for a spare pool. */
  hasSpare?: boolean;
}

/** Sends each task to the pool that suits it, and refuses what would overfill its queue. */
export class Dispatcher {
  private readonly quick: QuickPool;
  private readonly main: Pool;
  /** For work that solves nothing, such as accepting a job, while solves hold every thread of the main pool. */
  private spare?: Pool;
  /** Settles once a thread has answered. */
  readonly started: Promise<unknown>;

  constructor(
    private readonly options: DispatcherOptions,
    private readonly settings: Settings,
  ) {
    this.quick = new QuickPool(this.smallPoolOptions, settings);
    this.main = new Pool(options);
    this.started = this.quick.run({
      kind: 'run',
      operation: 'threshold',
      body: new Uint8Array(),
      query: { k: '1', p: '0' },
    });
  }

  /** The threads that run a long request. */
  get busy(): number {
    return this.main.busy;
  }

  get waiting(): number {
    return this.quick.waiting + this.main.waiting + (this.spare?.waiting ?? 0);
  }

  private get smallPoolOptions(): ThreadOptions {
    return { ...this.options, threads: Math.ceil(this.options.threads / 4) };
  }

  run(task: Task, whenAbandoned: () => AbortSignal): Promise<Outcome> {
    return this.deliver(task, whenAbandoned).then(asText);
  }

  /** For an answer that is passed on unread. `whenAbandoned` is only asked for a request that may take long. */
  async deliver(task: Task, whenAbandoned: () => AbortSignal): Promise<ThreadOutcome> {
    if (isSmall(task)) {
      const outcome = this.quick.waiting < MOST_WAITING_SMALL ? await this.quick.run(task) : OVERLOADED;
      if (outcome) return outcome;
    }
    const { hasSpare = true } = this.options;
    const pool =
      hasSpare && this.main.isFull && solvesNothing(task)
        ? (this.spare ??= new Pool(this.smallPoolOptions))
        : this.main;
    if (pool.isFull && pool.waiting >= this.options.mostWaiting) return OVERLOADED;
    return pool.deliver(task, this.settings, whenAbandoned());
  }

  async close(): Promise<void> {
    await Promise.all([this.quick.close(), this.main.close(), this.spare?.close()]);
  }
}

/** A small archive can hold a large file. */
function isSmall(task: Task): boolean {
  const { body } = task;
  if ((task.kind === 'run' && OPERATIONS[task.operation].isLong) || body.length > SMALL_BYTES) return false;
  const bytes = asBuffer(body);
  return !bytes.includes('PK\x03\x04') && !bytes.includes(GZIP_MARK);
}

function solvesNothing(task: Task): boolean {
  if (task.kind === 'run')
    return task.accept !== FILE_TYPES.pabulib.mediaType && (OPERATIONS[task.operation].solvesNothing ?? false);
  return task.kind === 'admit' || task.kind === 'convert';
}
