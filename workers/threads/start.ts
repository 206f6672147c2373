import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import type { Worker } from 'node:worker_threads';
import { Piscina } from 'piscina';

export interface ThreadOptions {
  threads: number;
  /** How long past its time limit a solver may run before its thread is ended. */
  graceMs: number;
  /** The most JavaScript heap of one thread. */
  heapMb: number;
  /** The most memory of one thread's search, which lies outside its heap. */
  searchMb?: number;
  /** The memory of the whole process, where that is limited. */
  memoryMb?: number;
  /** The worker's module. Tests put a misbehaving one here. */
  filename?: string;
}

/** Threads that run the export `name` of the worker's module. None is ended while it loads, which can abort Node. */
export class Threads<In, Out> {
  private readonly piscina: Piscina<In, Out>;
  private readonly seen = new WeakSet<Worker>();
  private readonly loading = new Set<Promise<void>>();
  /** Piscina gives tasks to its first threads before they have loaded, and to later ones only afterwards. */
  private readonly started: Promise<void>;

  constructor(options: ThreadOptions, name: string, onMessage?: (message: never) => void) {
    const { threads, heapMb, searchMb, filename = createRequire(import.meta.url).resolve('#worker') } = options;
    // This flag, as from NODE_OPTIONS, would override the limit of every new thread. The main thread keeps its heap.
    setFlagsFromString('--max-old-space-size=0');
    this.piscina = new Piscina<In, Out>({
      filename,
      name,
      minThreads: threads,
      maxThreads: threads,
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: Math.min(96, heapMb / 8) },
      workerData: { searchMb },
      recordTiming: false,
    });
    // Only an idle thread's death is reported here. Piscina replaces the thread, and no request is affected.
    this.piscina.on('error', () => undefined);
    this.piscina.on('message', (message) => onMessage?.(message as never));
    this.piscina.on('workerDestroy', () => queueMicrotask(() => this.watchNewThreads()));
    this.started = this.loaded();
  }

  /** An abort ends the thread that runs the task. */
  async run(task: In, signal: AbortSignal, transferList: ArrayBuffer[] = []): Promise<Out> {
    await this.started;
    return this.piscina.run(task, { signal, transferList });
  }

  /** Settles once no thread is loading. */
  async loaded(): Promise<void> {
    for (this.watchNewThreads(); this.loading.size > 0; this.watchNewThreads()) await Promise.all(this.loading);
  }

  async close(): Promise<void> {
    do await this.loaded();
    while (this.piscina.threads.some((thread) => !this.seen.has(thread)) || this.loading.size > 0);
    await this.piscina.destroy();
  }

  /** A thread's first message is Piscina's own, which says that the module has loaded. */
  private watchNewThreads(): void {
    for (const thread of this.piscina.threads) {
      if (this.seen.has(thread)) continue;
      this.seen.add(thread);
      thread.ref();
      const loaded = new Promise((resolve) => thread.once('message', resolve).once('exit', resolve)).then(() => {
        thread.unref();
        this.loading.delete(loaded);
      });
      this.loading.add(loaded);
    }
  }
}
