import { once } from 'node:events';
import { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import {
  isFinished,
  JobsUnavailable,
  type Job,
  type JobLog,
  type JobQueue,
  type QueueOptions,
  type JobStatus,
} from './job.js';
import { causeOf, codeOf, connect, NO_KEY, PREFIX, QUEUE_NAME, RedisHealth } from './redis-connection.js';
import { FinishedJobs } from './redis-finished.js';
import { RedisRecords } from './redis-records.js';

const FIRST_CONNECTION_MS = 2000;

/** A job that a worker hands back, or loses to a Redis outage, is simply tried again. */
const RETRIES = { attempts: 1000, backoff: { type: 'fixed', delay: 200 }, removeOnComplete: true, removeOnFail: true };

export interface RedisQueueOptions extends QueueOptions {
  url: string;
  log: JobLog;
}

/** The API's side of jobs on BullMQ. With Redis down, every call fails at once. */
export class RedisQueue implements JobQueue {
  private readonly records: RedisRecords;
  private readonly finishedJobs: FinishedJobs;
  private opened?: Queue;

  private constructor(
    private readonly redis: Redis,
    private readonly health: RedisHealth,
    private readonly options: RedisQueueOptions,
  ) {
    this.records = new RedisRecords(redis, options.keepMs);
    this.finishedJobs = new FinishedJobs(redis);
  }

  /** Waits a moment for Redis, and then goes on without it. */
  static async open(options: RedisQueueOptions): Promise<RedisQueue> {
    const health = new RedisHealth(options.log);
    const redis = connect(options.url, health, 'fail fast');
    await once(redis, 'ready', { signal: AbortSignal.timeout(FIRST_CONNECTION_MS) }).catch(() => undefined);
    return new RedisQueue(redis, health, options);
  }

  claim(key: string, value: string): Promise<string> {
    return this.withRedis(async () => {
      const name = `${PREFIX}:claim:${key}`;
      // A retry finds its job even when Redis is full.
      const known = await this.redis.get(name);
      if (known) return known;
      await this.records.withRoom(() => this.redis.set(name, value, 'PX', this.options.claimMs, 'NX'));
      return (await this.redis.get(name)) ?? value;
    });
  }

  add(job: Job, body: Uint8Array): Promise<void> {
    return this.withRedis(async (queue) => {
      const state = await this.records.stateOf(job.id);
      if (state && isFinished({ state })) return;
      if (!state) {
        await this.refuseIfQueueFull(queue);
        await this.records.create(job, body, this.options.claimMs);
      }
      // Also for a known job, since the first try may have broken off between the two writes.
      await queue.add(job.operation, { version: job.version }, { ...RETRIES, jobId: job.id });
      const isConfirmed = await this.records.update(job.id, {});
      if (!isConfirmed && !(await this.records.stateOf(job.id))) throw new Error('Redis lost the job');
    });
  }

  read(id: string): Promise<{ job: Job; status: JobStatus } | undefined> {
    return this.withRedis(() => this.records.read(id));
  }

  whenFinished(id: string, signal: AbortSignal): Promise<void> {
    return this.finishedJobs.wait(id, signal, async () => {
      const state = await this.withRedis(() => this.records.stateOf(id));
      return !state || isFinished({ state });
    });
  }

  /** A worker that runs the job sees the new state at its next heartbeat. */
  cancel(id: string): Promise<void> {
    return this.withRedis(async (queue) => {
      await this.records.update(id, { state: 'cancelled', finishedAt: Date.now() });
      await queue.remove(id);
      await this.records.markDeleted(id);
    });
  }

  checkRoom(): Promise<void> {
    return this.withRedis(async (queue) => {
      await this.records.withRoom(() => this.redis.set(NO_KEY, '', 'XX'));
      await this.refuseIfQueueFull(queue);
    });
  }

  waiting(): Promise<number> {
    return this.withRedis((queue) => queue.count());
  }

  async close(): Promise<void> {
    await this.opened?.close();
    this.finishedJobs.close();
    this.redis.disconnect();
  }

  private async refuseIfQueueFull(queue: Queue): Promise<void> {
    if ((await queue.count()) >= this.options.mostWaiting) throw new JobsUnavailable('queue-full');
  }

  private async withRedis<T>(work: (queue: Queue) => Promise<T>): Promise<T> {
    try {
      await this.redis.ping();
      const options = { connection: this.redis, prefix: PREFIX, skipWaitingForReady: true, skipVersionCheck: true };
      return await work((this.opened ??= new Queue(QUEUE_NAME, options).on('error', () => undefined)));
    } catch (error) {
      if (error instanceof JobsUnavailable) throw error;
      const code = codeOf(error);
      if (code === 'no answer') throw new JobsUnavailable(causeOf(this.health.outage ?? code));
      this.health.report(error, 'The Redis at REDIS_URL refused a command');
      // A Redis error quotes its command, and so the ballots.
      throw new JobsUnavailable(causeOf(code));
    }
  }
}
