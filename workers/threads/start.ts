import { createRequire } from 'node:module';
import { Piscina } from 'piscina';

export interface ThreadOptions {
  threads: number;
  /** How long past its time limit a solver may run before its thread is ended. */
  graceMs: number;
  /** The most JavaScript heap of one thread. */
  heapMb: number;
  /** The worker's module. Tests put a misbehaving one here. */
  filename?: string;
}

/** Threads that run the export `name` of the worker's module. */
export function startThreads<In, Out>(options: ThreadOptions, name: string): Piscina<In, Out> {
  const { threads, heapMb, filename = createRequire(import.meta.url).resolve('#worker') } = options;
  const resourceLimits = { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: 96 };
  const piscina = new Piscina<In, Out>({
    filename,
    name,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits,
    recordTiming: false,
  });
  // Only an idle thread's death is reported here. Piscina replaces the thread, and no request is affected.
  piscina.on('error', () => undefined);
  return piscina;
}
