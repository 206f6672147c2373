import { setTimeout } from 'node:timers/promises';
import { DelayedError, Worker, type Job as QueuedJob } from 'bullmq';
import type { Redis } from 'ioredis';
import { say } from '../../messages/message.js';
import { unavailable, type Outcome } from '../../operations/outcome.js';
import { finishedWith, type Job, type JobStatus } from './job.js';
import { connect, PREFIX, QUEUE_NAME, RedisHealth } from './redis-connection.js';
import type { RedisQueueOptions } from './redis-queue.js';
import { RedisRecords } from './redis-records.js';
import type { JobProgress, Runner } from './runner.js';

const HEARTBEAT_MS = 250;
const HAND_BACK_MS = 5000;
const RETRY_MS = 1000;

/** A job that has outlived this many workers is probably what kills them. */
const MOST_DEATHS = 5;

/** When Redis refuses to hand out a job, BullMQ would ask again with no pause. */
class PausingWorker extends Worker {
  protected override async moveToActive(token: string, name?: string): ReturnType<Worker['moveToActive']> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await setTimeout(RETRY_MS, undefined, { ref: false });
      throw error;
    }
  }
}

/** Takes jobs from Redis and runs them. Any number of processes may do so. */
export class RedisWorker {
  private readonly redis: Redis;
  private readonly records: RedisRecords;
  private readonly health: RedisHealth;
  private readonly worker: Worker;
  private readonly closing = new AbortController();

  /** After `leaseMs` without a sign of life from its worker, a job goes to another. */
  constructor(
    private readonly runner: Runner,
    private readonly options: RedisQueueOptions & { leaseMs: number },
  ) {
    this.health = new RedisHealth(options.log);
    this.redis = connect(options.url, this.health, 'wait');
    this.records = new RedisRecords(this.redis, options.keepMs);
    this.worker = new PausingWorker(QUEUE_NAME, (queued, lease = '') => this.holdLease(queued, lease), {
      connection: this.redis,
      prefix: PREFIX,
      concurrency: runner.options.threads,
      lockDuration: options.leaseMs,
      // BullMQ renews by the job's id, and so would drop a new lease when an overtaken run of that job ends here.
      skipLockRenewal: true,
      stalledInterval: options.leaseMs,
      maxStalledCount: 10 * MOST_DEATHS,
      runRetryDelay: RETRY_MS,
      // The check calls INFO, which managed services often deny.
      skipVersionCheck: true,
    });
    this.worker.on('error', (error) => this.report(error)).on('failed', (_queued, error) => this.report(error));
  }

  /** Hands unfinished jobs back. If Redis does not answer, their leases run out instead. */
  async close(): Promise<void> {
    const closed = this.worker.close(this.redis.status !== 'ready');
    this.closing.abort();
    await Promise.race([closed, setTimeout(HAND_BACK_MS, undefined, { ref: false })]);
    this.redis.disconnect();
    await this.runner.close();
  }

  private report(error: unknown): void {
    if (!this.closing.signal.aborted) this.health.report(error, 'The worker cannot use the Redis at REDIS_URL');
  }

  private async holdLease(queued: QueuedJob, lease: string): Promise<void> {
    const { leaseMs, log } = this.options;
    const renew = (): Promise<number> => queued.extendLock(lease, leaseMs);
    const renewal = setInterval(() => void renew().catch((error) => this.report(error)), leaseMs / 4);
    try {
      await this.process(queued, lease);
    } finally {
      clearInterval(renewal);
    }
    if (await renew()) return;
    log.warn('The lease of a job ran out. If this happens often, raise JOB_LEASE_MS.');
    // This tells BullMQ to leave the job where it is.
    throw new DelayedError();
  }

  private async process({ id = '', stalledCounter }: QueuedJob, lease: string): Promise<void> {
    const update = (change: Partial<JobStatus>): Promise<boolean> => this.records.update(id, change, lease);
    const record = await this.records.read(id);
    const body = await this.records.bodyOf(id);
    if (!record || !body || !(await update({ state: 'running', startedAt: Date.now() }))) return;
    const outcome =
      stalledCounter < MOST_DEATHS
        ? await this.run(record.job, body, update)
        : unavailable('worker-failed', say('job-outlived-workers', { count: MOST_DEATHS }));
    if (!outcome) return;
    if (this.closing.signal.aborted && !outcome.ok) {
      await update({ state: 'queued' });
      throw new Error('Handed back');
    }
    const isStored = await update({ ...finishedWith(outcome), draft: outcome.ok ? '' : undefined });
    if (isStored && !outcome.ok && ['unavailable', 'internal'].includes(outcome.failure.kind)) {
      const { code, frames } = outcome.failure;
      this.options.log.error({ code, frames }, 'job failed');
    }
  }

  /** Undefined when a heartbeat finds that the job was cancelled, or that another worker has taken it. */
  private async run(
    job: Job,
    body: Buffer,
    update: (news: JobProgress) => Promise<boolean>,
  ): Promise<Outcome | undefined> {
    const stop = new AbortController();
    let unsent: JobProgress = {};
    let isBeating = false;
    let isWanted = true;
    const beat = async (): Promise<void> => {
      const sending = unsent;
      unsent = {};
      isBeating = true;
      try {
        isWanted &&= await update(sending);
      } catch (error) {
        unsent = { ...sending, ...unsent };
        this.report(error);
      }
      if (!isWanted) stop.abort();
      isBeating = false;
    };
    const heartbeat = setInterval(() => void (isBeating || beat()), HEARTBEAT_MS);
    const handBack = (): void => stop.abort();
    this.closing.signal.addEventListener('abort', handBack);
    if (this.closing.signal.aborted) handBack();
    try {
      const outcome = await this.runner.run(job, body, stop.signal, (news) => Object.assign(unsent, news));
      return isWanted ? outcome : undefined;
    } finally {
      clearInterval(heartbeat);
      this.closing.signal.removeEventListener('abort', handBack);
    }
  }
}
