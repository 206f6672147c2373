import { setMaxListeners } from 'node:events';
import type { Piscina } from 'piscina';
import type { Assignment, Report } from './entry.js';
import { runExperiment } from './experiment.js';
import { unavailable, type Allowance, type TaskOrder, type Order, type Outcome, type Progress } from './order.js';
import { startThreads, type ThreadOptions } from './threads.js';

/** Runs orders on worker threads, and ends a thread whose caller has left or whose solver overruns. */
export class Pool {
  private readonly piscina: Piscina<Assignment, Outcome>;
  private readonly listeners = new Map<number, (report: Report) => void>();
  private lastId = 0;

  constructor(private readonly options: ThreadOptions) {
    this.piscina = startThreads(options, 'default');
    this.piscina.on('message', (report: Report) => this.listeners.get(report.id)?.(report));
  }

  get busy(): number {
    return Math.min(this.listeners.size, this.options.threads);
  }

  get isFull(): boolean {
    return this.busy === this.options.threads;
  }

  /** Piscina's own bound does not apply to a task with a signal, so the caller checks this. */
  get waiting(): number {
    return this.listeners.size - this.busy;
  }

  /** Runs any operation, on one thread or on all. */
  carryOut(
    order: Order | TaskOrder,
    allowance: Allowance,
    abandoned: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome> {
    const { task } = order;
    if (task !== 'experiment') return this.run({ ...order, task }, allowance, abandoned, onProgress);
    setMaxListeners(0, abandoned);
    const run = (part: TaskOrder): Promise<Outcome> => this.run(part, allowance, abandoned);
    return runExperiment(order, allowance, { threads: this.options.threads, run, onProgress });
  }

  async run(
    order: TaskOrder,
    allowance: Allowance,
    abandoned: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome> {
    const id = ++this.lastId;
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    abandoned.addEventListener('abort', abort);
    if (abandoned.aborted) abort();
    let watchdog: NodeJS.Timeout | undefined;
    let endsAt = 0;
    let draft: Outcome | undefined;
    this.listeners.set(id, (report) => {
      if (report.remainingMs !== undefined) endsAt = performance.now() + report.remainingMs;
      draft = report.draft ?? draft;
      if (report.draft) onProgress?.({ draft });
      // With an answer in hand, there is less reason to wait.
      const graceMs = this.options.graceMs / (draft ? 5 : 1);
      clearTimeout(watchdog);
      watchdog = setTimeout(abort, Math.max(0, endsAt - performance.now()) + graceMs);
    });
    try {
      return await this.piscina.run(
        { id, order, allowance },
        { signal: stop.signal, transferList: transferable(order.body) },
      );
    } catch (error) {
      if (abandoned.aborted) return unavailable('cancelled', 'The work was cancelled.');
      if (!stop.signal.aborted) {
        const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
        return isOutOfMemory
          ? unavailable('out-of-memory', 'This request ran out of memory. Send less, or raise WORKER_HEAP_MB.')
          : unavailable('worker-failed', 'The thread that ran this request failed. Try again.');
      }
      if (draft) return draft;
      return unavailable('time-limit-overrun', 'The work ran far past its time limit. Raise "timeLimitMs".');
    } finally {
      clearTimeout(watchdog);
      abandoned.removeEventListener('abort', abort);
      this.listeners.delete(id);
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}

/** A small Buffer shares its memory with others, and cannot be handed over. */
function transferable({ buffer, byteLength }: Uint8Array): ArrayBuffer[] {
  return byteLength > 0 && byteLength === buffer.byteLength ? [buffer as ArrayBuffer] : [];
}
