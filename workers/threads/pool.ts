import { setMaxListeners } from 'node:events';
import type { Piscina } from 'piscina';
import type { Settings } from '../../operations/operation.js';
import { unavailable, type Outcome } from '../../operations/outcome.js';
import type { runTask } from './entry.js';
import { runExperiment } from './experiment.js';
import { startThreads, type ThreadOptions } from './start.js';
import type { Progress, Task } from './task.js';

/** Runs tasks on worker threads, and ends a thread whose caller has left or whose solver overruns. */
export class Pool {
  private readonly piscina: Piscina<Parameters<typeof runTask>[0], Outcome>;
  private readonly listeners = new Map<number, (report: Progress) => void>();
  private lastId = 0;

  constructor(private readonly options: ThreadOptions) {
    this.piscina = startThreads(options, 'runTask');
    this.piscina.on('message', (report: Progress & { id: number }) => this.listeners.get(report.id)?.(report));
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

  /** An experiment runs on all threads, and any other task on one. */
  run(
    task: Task,
    settings: Settings,
    abandoned: AbortSignal,
    onProgress?: (progress: Progress) => void,
  ): Promise<Outcome> {
    if (task.kind !== 'run' || task.operation !== 'experiment')
      return this.runOnThread(task, settings, abandoned, onProgress);
    setMaxListeners(0, abandoned);
    const run = (step: Task): Promise<Outcome> => this.runOnThread(step, settings, abandoned);
    return runExperiment(task, settings, this.options.threads, run, onProgress);
  }

  private async runOnThread(
    task: Task,
    settings: Settings,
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
        { id, task, settings },
        { signal: stop.signal, transferList: transferable(task.body) },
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
