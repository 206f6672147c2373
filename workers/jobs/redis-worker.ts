import { setTimeout } from 'node:timers/promises';
import { Worker, type Job as Delivery } from 'bullmq';
import type { Redis } from 'ioredis';
import { unavailable } from '../../operations/outcome.js';
import { finishedWith, type Job } from './job.js';
import { connect, PREFIX, QUEUE_NAME, Troubles } from './redis-connection.js';
import type { RedisOptions } from './redis-queue.js';
import { RedisRecords } from './redis-records.js';
import type { News, Runner } from './runner.js';

const HEARTBEAT_MS = 250;
const HAND_BACK_MS = 5000;
const RETRY_MS = 1000;

/** A job that has outlived this many workers is probably what kills them. */
const MOST_DEATHS = 5;

/** When Redis refuses to hand out a job, BullMQ would ask again with no pause. */
class PatientWorker extends Worker {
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
  private readonly troubles: Troubles;
  private readonly worker: Worker;
  private readonly closing = new AbortController();

  /** After `leaseMs` without a sign of life from its worker, a job goes to another. */
  constructor(
    private readonly runner: Runner,
    options: RedisOptions & { leaseMs: number },
  ) {
    this.troubles = new Troubles(options.log);
    this.redis = connect(options.url, this.troubles, 'wait');
    this.records = new RedisRecords(this.redis, options.keepMs);
    this.worker = new PatientWorker(QUEUE_NAME, (delivery) => this.process(delivery), {
      connection: this.redis,
      prefix: PREFIX,
      concurrency: runner.options.threads,
      lockDuration: options.leaseMs,
      stalledInterval: options.leaseMs,
      maxStalledCount: 10 * MOST_DEATHS,
      runRetryDelay: RETRY_MS,
      // The check calls INFO, which managed services often deny.
      skipVersionCheck: true,
    });
    this.worker.on('error', (error) => this.report(error)).on('failed', (_delivery, error) => this.report(error));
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
    if (!this.closing.signal.aborted) this.troubles.report(error, 'The worker cannot use the Redis at REDIS_URL');
  }

  private async process({ id = '', stalledCounter }: Delivery): Promise<void> {
    const { records } = this;
    const [record, body] = [await records.read(id), await records.bodyOf(id)];
    if (!record || !body || !(await records.update(id, { state: 'running', startedAt: Date.now() }))) return;
    const outcome =
      stalledCounter < MOST_DEATHS
        ? await this.run(record.job, body)
        : unavailable('worker-failed', `${MOST_DEATHS} workers died on this job. Give them more memory.`);
    if (this.closing.signal.aborted && !outcome.ok) {
      await records.update(id, { state: 'queued' });
      throw new Error('Handed back');
    }
    const isNews = await records.update(id, { ...finishedWith(outcome), draft: outcome.ok ? '' : undefined });
    if (isNews && !outcome.ok && ['unavailable', 'internal'].includes(outcome.failure.kind)) {
      const { code, frames } = outcome.failure;
      this.troubles.log.error({ code, frames }, 'job failed');
    }
  }

  private async run(job: Job, body: Buffer): ReturnType<Runner['run']> {
    const stop = new AbortController();
    let news: News = {};
    let isBeating = false;
    const beat = async (): Promise<void> => {
      const latest = news;
      [news, isBeating] = [{}, true];
      const isWanted = await this.records.update(job.id, latest).catch((error) => this.report(error));
      if (isWanted === false) stop.abort();
      isBeating = false;
    };
    const heartbeat = setInterval(() => void (isBeating || beat()), HEARTBEAT_MS);
    const handBack = (): void => stop.abort();
    this.closing.signal.addEventListener('abort', handBack);
    if (this.closing.signal.aborted) handBack();
    try {
      return await this.runner.run(job, body, stop.signal, (more) => Object.assign(news, more));
    } finally {
      clearInterval(heartbeat);
      this.closing.signal.removeEventListener('abort', handBack);
    }
  }
}
