const CHECK_MS = 10;
/** The rest is for what a thread allocates before it has stopped. */
const FULL = 0.85;
/** An ended thread takes a moment to give its memory back. */
const SETTLE_MS = 250;

export interface MemoryConsumer {
  /** Gives up threads that have nothing to do, and says whether there were any. */
  releaseIdle(): boolean;
  /** The tasks that run now, oldest first. */
  running(): { bytes: number; end: () => void }[];
}

/**
 * A heap's limit covers neither WebAssembly nor typed arrays, and heaps may add up to more than there is.
 * So this watches the whole process while tasks run, and ends one of them before the kernel ends them all.
 */
export class MemoryGuard {
  readonly consumers = new Set<MemoryConsumer>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly usedBytes = (): number => process.memoryUsage.rss()) {}

  /** Called when a task starts. */
  watch(memoryMb: number, delayMs = CHECK_MS): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      const consumers = [...this.consumers];
      const tasks = consumers.flatMap((consumer) => consumer.running());
      if (tasks.length === 0) return;
      if (this.usedBytes() < FULL * memoryMb * 2 ** 20) return this.watch(memoryMb);
      if (consumers.some((consumer) => consumer.releaseIdle())) return this.watch(memoryMb, SETTLE_MS / 5);
      tasks.reduce((largest, task) => (task.bytes >= largest.bytes ? task : largest)).end();
      this.watch(memoryMb, SETTLE_MS);
    }, delayMs).unref();
  }
}

/** All pools share one process, and so one guard. */
export const memoryGuard = new MemoryGuard();
