import type { Settings } from '../../operations/operation.js';
import type { ThreadOptions } from '../threads/start.js';
import type { JobLog, JobQueue, QueueOptions } from './job.js';
import { MemoryQueue } from './memory-queue.js';
import type { RedisWorker } from './redis-worker.js';
import { Runner } from './runner.js';

export interface JobOptions extends QueueOptions {
  redisUrl?: string;
  /** With Redis, 0 threads leave the jobs to other processes. */
  pool: ThreadOptions;
  settings: Settings;
  leaseMs: number;
  mostBytes: number;
}

/** The queue, and this process's worker on it where Redis holds the jobs. */
export async function openJobs(options: JobOptions, log: JobLog): Promise<{ queue: JobQueue; worker?: RedisWorker }> {
  const { redisUrl: url, pool, settings } = options;
  if (!url) return { queue: new MemoryQueue(new Runner(pool, settings), options) };
  const { RedisQueue } = await import('./redis-queue.js');
  const queue = await RedisQueue.open({ ...options, url, log });
  return { queue, worker: pool.threads > 0 ? await startWorker({ ...options, redisUrl: url }, log) : undefined };
}

export async function startWorker(options: JobOptions & { redisUrl: string }, log: JobLog): Promise<RedisWorker> {
  const { RedisWorker } = await import('./redis-worker.js');
  return new RedisWorker(new Runner(options.pool, options.settings), {
    ...options,
    url: options.redisUrl,
    log,
  });
}
