import type { Settings } from '../../operations/operation.js';
import type { Outcome } from '../../operations/outcome.js';
import type { runBatch } from './tasks.js';
import { Threads, type ThreadOptions } from './start.js';
import type { Task } from './task.js';

const LARGEST_BATCH = 16;
/** Every small request waits behind a task that ignores its deadline, so that gets less grace than a solve. */
const GRACE_MS = 1000;

interface WaitingTask {
  task: Task;
  resolve: (outcome: Outcome | undefined) => void;
}

/**
 * Threads for small requests, so that long solves never keep them waiting. Each gets a time slice, and what
 * outlasts it comes back undefined, for the main pool. Requests travel in batches, since a hop between threads
 * costs as much as a small solve.
 */
export class QuickPool {
  private readonly threads: Threads<Parameters<typeof runBatch>[0], (Outcome | undefined)[]>;
  private readonly queue: WaitingTask[] = [];
  private busy = 0;

  constructor(
    private readonly options: ThreadOptions,
    private readonly settings: Settings,
  ) {
    this.threads = new Threads(options, 'runBatch');
  }

  get waiting(): number {
    return this.queue.length;
  }

  run(task: Task): Promise<Outcome | undefined> {
    // A small Buffer shares a slab, all of which would be copied to the thread.
    const compact = { ...task, body: new Uint8Array(task.body) };
    return new Promise((resolve) => {
      this.queue.push({ task: compact, resolve });
      void this.drain();
    });
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  private async drain(): Promise<void> {
    if (this.busy >= this.options.threads) return;
    this.busy++;
    while (this.queue.length > 0) {
      const batch = this.queue.splice(0, LARGEST_BATCH);
      const outcomes = await this.attempt(batch.map(({ task }) => task));
      this.queue.unshift(...batch.splice(outcomes.length));
      // The next batch leaves first, so that the thread works while these answers are sent.
      setImmediate(() => batch.forEach(({ resolve }, i) => resolve(outcomes[i])));
    }
    this.busy--;
  }

  /** After a crash or a hang, the whole batch moves on to the main pool, where each task fails or succeeds alone. */
  private async attempt(tasks: Task[]): Promise<(Outcome | undefined)[]> {
    await this.threads.loaded();
    const overrun = new AbortController();
    const watchdog = setTimeout(() => overrun.abort(), Math.min(this.options.graceMs, GRACE_MS));
    try {
      return await this.threads.run({ tasks, settings: this.settings }, overrun.signal);
    } catch {
      return tasks.map(() => undefined);
    } finally {
      clearTimeout(watchdog);
    }
  }
}
