import { once } from 'node:events';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import {
  isFinished,
  JobsUnavailable,
  QUEUE_FULL,
  type Job,
  type JobQueue,
  type QueueOptions,
  type Status,
} from './job.js';
import { PREFIX, QUEUE_NAME, RedisRecords } from './redis-records.js';

const COMMAND_TIMEOUT_MS = 5000;
const FIRST_CONNECTION_MS = 2000;

/** A job that a worker hands back, or loses to a Redis outage, is simply tried again. */
const RETRIES = { attempts: 1000, backoff: { type: 'fixed', delay: 200 }, removeOnComplete: true, removeOnFail: true };

/** Hears why Redis went out of reach, and nothing when it is back. */
export type OnConnection = (outage?: { cause: string }) => void;

export interface RedisOptions extends QueueOptions {
  url: string;
  onConnection?: OnConnection;
}

export function connect({ url, onConnection }: RedisOptions, patience: 'fail fast' | 'wait'): Redis {
  const manner =
    patience === 'wait'
      ? { maxRetriesPerRequest: null }
      : { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_TIMEOUT_MS };
  const redis = new Redis(url, { ...manner, retryStrategy: () => 500 });
  let lastCause: string | undefined;
  const notice = (cause: string): void => {
    if (cause !== lastCause) onConnection?.(cause ? { cause } : undefined);
    lastCause = cause;
  };
  return redis.on('ready', () => notice('')).on('error', (error) => notice(causeOf(error)));
}

/** Such as ECONNREFUSED or WRONGPASS. The rest of the message may quote a command, and so a password. */
function causeOf({ code, message }: NodeJS.ErrnoException): string {
  return code ?? /^[A-Z]{3,}\b/.exec(message)?.[0] ?? 'no answer';
}

/** The API's side of jobs on BullMQ. With Redis down, every call fails at once. */
export class RedisQueue implements JobQueue {
  private readonly records: RedisRecords;
  private opened?: Queue;

  private constructor(
    private readonly redis: Redis,
    private readonly options: RedisOptions,
  ) {
    this.records = new RedisRecords(redis, options.keepMs);
  }

  /** Waits a moment for Redis, and then goes on without it. */
  static async open(options: RedisOptions): Promise<RedisQueue> {
    const redis = connect(options, 'fail fast');
    await once(redis, 'ready', { signal: AbortSignal.timeout(FIRST_CONNECTION_MS) }).catch(() => undefined);
    return new RedisQueue(redis, options);
  }

  claim(key: string, value: string): Promise<string> {
    return this.reach(async () => {
      const name = `${PREFIX}:claim:${key}`;
      await this.redis.set(name, value, 'PX', this.options.claimMs, 'NX');
      return (await this.redis.get(name)) ?? value;
    });
  }

  add(job: Job, body: Uint8Array): Promise<void> {
    return this.reach(async (queue) => {
      const known = await this.records.read(job.id);
      if (known && isFinished(known.status)) return;
      if (!known && (await queue.count()) >= this.options.mostWaiting) throw new JobsUnavailable(QUEUE_FULL);
      if (!known) await this.records.create(job, body);
      // Also for a known job, since the first try may have broken off between the two writes.
      await queue.add(job.operation, { version: job.version }, { ...RETRIES, jobId: job.id });
    });
  }

  read(id: string): Promise<{ job: Job; status: Status } | undefined> {
    return this.reach(() => this.records.read(id));
  }

  /** A worker that runs the job sees the new state at its next heartbeat. */
  cancel(id: string): Promise<void> {
    return this.reach(async (queue) => {
      await this.records.update(id, { state: 'cancelled', finishedAt: Date.now() });
      await queue.remove(id);
    });
  }

  waiting(): Promise<number> {
    return this.reach((queue) => queue.count());
  }

  async close(): Promise<void> {
    await this.opened?.close();
    this.redis.disconnect();
  }

  private async reach<T>(work: (queue: Queue) => Promise<T>): Promise<T> {
    try {
      await this.redis.ping();
      const options = { connection: this.redis, prefix: PREFIX, skipWaitingForReady: true, skipVersionCheck: true };
      return await work((this.opened ??= new Queue(QUEUE_NAME, options).on('error', () => undefined)));
    } catch (error) {
      // A Redis error quotes its command, and so the ballots.
      throw error instanceof JobsUnavailable
        ? error
        : new JobsUnavailable('The job store is out of reach or full. Try again later.');
    }
  }
}
