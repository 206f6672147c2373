import { setMaxListeners } from 'node:events';
import { say } from '../../messages/message.js';
import type { Settings } from '../../operations/operation.js';
import { unavailable, type Outcome } from '../../operations/outcome.js';
import type { runTask } from './tasks.js';
import { runExperiment } from './experiment.js';
import { memoryGuard, type MemoryConsumer } from './memory-guard.js';
import { Threads, type ThreadOptions } from './start.js';
import { asText, type ThreadOutcome, type TaskProgress, type Task } from './task.js';
import { Watchdog } from './watchdog.js';

const CANCELLED = unavailable('cancelled', say('thread-cancelled'));
const OUT_OF_HEAP = unavailable('out-of-memory', say('thread-out-of-heap'));
const OUT_OF_MEMORY = unavailable('out-of-memory', say('service-out-of-memory'));
const OVERRUN = unavailable('time-limit-overrun', say('thread-overrun'));
const FAILED = unavailable('worker-failed', say('thread-failed'));

type TaskThreads = Threads<Parameters<typeof runTask>[0], ThreadOutcome>;

/** Runs tasks on worker threads, and ends a thread whose caller has left or whose solver overruns. */
export class Pool implements MemoryConsumer {
  private threads?: TaskThreads;
  private readonly listeners = new Map<number, (report: TaskProgress) => void>();
  private readonly started = new Map<number, { bytes: number; end: () => void }>();
  private lastId = 0;
  private hasWorked = false;

  constructor(private readonly options: ThreadOptions) {
    this.threads = this.startThreads();
    memoryGuard.consumers.add(this);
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

  run(
    task: Task,
    settings: Settings,
    abandoned: AbortSignal,
    onProgress?: (progress: TaskProgress) => void,
  ): Promise<Outcome> {
    return this.deliver(task, settings, abandoned, onProgress).then(asText);
  }

  /** An experiment runs on all threads, and any other task on one. */
  deliver(
    task: Task,
    settings: Settings,
    abandoned: AbortSignal,
    onProgress?: (progress: TaskProgress) => void,
  ): Promise<ThreadOutcome> {
    if (task.kind !== 'run' || task.operation !== 'experiment')
      return this.runOnThread(task, settings, abandoned, onProgress);
    setMaxListeners(0, abandoned);
    const run = (step: Task): Promise<Outcome> => this.runOnThread(step, settings, abandoned).then(asText);
    return runExperiment(task, settings, this.options.threads, run, onProgress);
  }

  private async runOnThread(
    task: Task,
    settings: Settings,
    abandoned: AbortSignal,
    onProgress?: (progress: TaskProgress) => void,
  ): Promise<ThreadOutcome> {
    const id = ++this.lastId;
    const stop = new AbortController();
    let draft: Outcome | undefined;
    let ended: Outcome | undefined;
    const end = (outcome: Outcome): void => {
      ended ??= outcome;
      stop.abort();
    };
    const cancel = (): void => end(CANCELLED);
    abandoned.addEventListener('abort', cancel);
    if (abandoned.aborted) cancel();
    const watchdog = new Watchdog(this.options.graceMs, () => end(draft ?? OVERRUN));
    const running = { bytes: task.body.length, end: () => end(OUT_OF_MEMORY) };
    let endsAt = 0;
    this.listeners.set(id, (report) => {
      if (report.remainingMs !== undefined) endsAt = performance.now() + report.remainingMs;
      draft = report.draft ?? draft;
      if (report.draft) onProgress?.({ draft });
      watchdog.set(Math.max(0, endsAt - performance.now()), draft !== undefined);
      this.started.set(id, running);
      this.hasWorked = true;
      if (this.options.memoryMb) memoryGuard.watch(this.options.memoryMb);
    });
    try {
      const { solverCalls } = watchdog;
      this.threads ??= this.startThreads();
      return await this.threads.run({ id, task, settings, solverCalls }, stop.signal, transferable(task.body));
    } catch (error) {
      if (abandoned.aborted) return CANCELLED;
      return ended ?? ((error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY' ? OUT_OF_HEAP : FAILED);
    } finally {
      watchdog.stop();
      abandoned.removeEventListener('abort', cancel);
      this.listeners.delete(id);
      this.started.delete(id);
    }
  }

  running(): { bytes: number; end: () => void }[] {
    return [...this.started.values()];
  }

  /** An idle thread collects no garbage, and HiGHS never gives memory back. The next task starts new threads. */
  releaseIdle(): boolean {
    if (this.listeners.size > 0 || !this.hasWorked) return false;
    void this.threads?.close();
    this.threads = undefined;
    this.hasWorked = false;
    return true;
  }

  async close(): Promise<void> {
    memoryGuard.consumers.delete(this);
    await this.threads?.close();
  }

  private startThreads(): TaskThreads {
    return new Threads(this.options, 'runTask', (report: TaskProgress & { id: number }) =>
      this.listeners.get(report.id)?.(report),
    );
  }
}

/** A small Buffer shares its memory with others, and cannot be handed over. */
function transferable({ buffer, byteLength }: Uint8Array): ArrayBuffer[] {
  return byteLength > 0 && byteLength === buffer.byteLength ? [buffer as ArrayBuffer] : [];
}
