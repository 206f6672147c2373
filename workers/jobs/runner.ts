import { unavailable, type Allowance, type Outcome } from '../order.js';
import { Pool } from '../pool.js';
import type { ThreadOptions } from '../threads.js';
import { JOB_VERSION, type Job, type Status } from './job.js';

export type News = Pick<Status, 'fraction' | 'draft'>;

/** Threads for jobs alone, so that jobs and direct requests never wait for each other. They start on first use. */
export class Runner {
  private pool?: Pool;

  constructor(
    readonly options: ThreadOptions,
    private readonly allowance: Allowance,
  ) {}

  async run(job: Job, body: Uint8Array, signal: AbortSignal, onNews: (news: News) => void): Promise<Outcome> {
    if (job.version > JOB_VERSION)
      return unavailable('unknown-version', 'A later release stored this job. Upgrade the workers.');
    const { operation: task, contentType, query, timeLimitMs } = job;
    // The job keeps the time limit with which it was accepted, whatever this process would allow.
    const allowance = { ...this.allowance, maxTimeMs: timeLimitMs, defaultTimeMs: timeLimitMs };
    this.pool ??= new Pool(this.options);
    return this.pool.carryOut({ task, body, contentType, query }, allowance, signal, ({ fraction, draft }) =>
      onNews(draft?.ok ? { draft: draft.body } : { fraction }),
    );
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }
}
