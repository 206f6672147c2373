import { say } from '../../messages/message.js';
import type { Settings } from '../../operations/operation.js';
import { unavailable, type Outcome } from '../../operations/outcome.js';
import { Pool } from '../threads/pool.js';
import type { ThreadOptions } from '../threads/start.js';
import { JOB_VERSION, type Job, type JobStatus } from './job.js';

export type JobProgress = Pick<JobStatus, 'fraction' | 'draft'>;

/** Threads for jobs alone, so that jobs and direct requests never wait for each other. They start on first use. */
export class Runner {
  private pool?: Pool;

  constructor(
    readonly options: ThreadOptions,
    private readonly settings: Settings,
  ) {}

  async run(
    job: Job,
    body: Uint8Array,
    signal: AbortSignal,
    onProgress: (news: JobProgress) => void,
  ): Promise<Outcome> {
    if (job.version > JOB_VERSION) return unavailable('unknown-version', say('job-of-later-release'));
    const { operation, contentType, query, timeLimitMs } = job;
    // The job keeps the time limit with which it was accepted, whatever this process would allow.
    const settings = { ...this.settings, maxTimeMs: timeLimitMs, defaultTimeMs: timeLimitMs };
    this.pool ??= new Pool(this.options);
    return this.pool.run(
      { kind: 'run', operation, body, contentType, query },
      settings,
      signal,
      ({ fraction, draft }) => onProgress(draft?.ok ? { draft: draft.body } : { fraction }),
    );
  }

  async close(): Promise<void> {
    await this.pool?.close();
  }
}
