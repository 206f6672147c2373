import { once, setMaxListeners } from 'node:events';
import {
  finishedWith,
  isFinished,
  JobsUnavailable,
  type JobRefusalCause,
  type Job,
  type JobQueue,
  type QueueOptions,
  type JobStatus,
} from './job.js';
import type { Runner } from './runner.js';

/** About what a job takes beside its body or its result. */
const BYTES_PER_JOB = 2000;

/** For this long, a result that its owner has not deleted comes before any new job. */
const RESULT_PROTECTED_MS = 3_600_000;

interface StoredJob {
  job: Job;
  status: JobStatus;
  body?: Uint8Array;
  bytes: number;
  /** Aborts when the job finishes, in any way. */
  stop: AbortController;
  expiry?: NodeJS.Timeout;
}

/** Jobs within this process. A restart forgets them. */
export class MemoryQueue implements JobQueue {
  private readonly jobs = new Map<string, StoredJob>();
  private readonly claims = new Map<string, string>();
  private readonly queued = new Set<StoredJob>();
  /** In the order of their finishing. */
  private readonly finished = new Set<StoredJob>();
  private readonly deleted = new Set<StoredJob>();
  private running = 0;
  private bytes = 0;

  /** Bodies and results together may take `mostBytes`. Past that, droppable results go, or else new jobs are refused. */
  constructor(
    private readonly runner: Runner,
    private readonly options: QueueOptions & { mostBytes: number },
  ) {}

  claim(key: string, value: string): Promise<string> {
    if (!this.claims.has(key)) {
      this.claims.set(key, value);
      setTimeout(() => this.claims.delete(key), this.options.claimMs).unref();
    }
    return Promise.resolve(this.claims.get(key) ?? value);
  }

  add(job: Job, body: Uint8Array): Promise<void> {
    if (this.jobs.has(job.id)) return Promise.resolve();
    const cause = this.refusalCauseFor(body.length);
    if (cause) return Promise.reject(new JobsUnavailable(cause));
    this.makeRoom(body.length);
    const stored: StoredJob = { job, body, status: { state: 'queued' }, bytes: 0, stop: new AbortController() };
    setMaxListeners(0, stored.stop.signal);
    this.resize(stored, body.length);
    this.jobs.set(job.id, stored);
    this.queued.add(stored);
    void this.work();
    return Promise.resolve();
  }

  read(id: string): Promise<StoredJob | undefined> {
    return Promise.resolve(this.jobs.get(id));
  }

  async whenFinished(id: string, signal: AbortSignal): Promise<void> {
    const ended = this.jobs.get(id)?.stop.signal;
    if (ended && !ended.aborted) await once(ended, 'abort', { signal }).catch(() => undefined);
  }

  cancel(id: string): Promise<void> {
    const stored = this.jobs.get(id);
    if (stored) {
      this.finish(stored, { state: 'cancelled', finishedAt: Date.now() });
      this.deleted.add(stored);
    }
    return Promise.resolve();
  }

  checkRoom(): Promise<void> {
    const cause = this.refusalCauseFor(1);
    return cause ? Promise.reject(new JobsUnavailable(cause)) : Promise.resolve();
  }

  waiting(): Promise<number> {
    return Promise.resolve(this.queued.size);
  }

  async close(): Promise<void> {
    this.queued.clear();
    for (const id of this.jobs.keys()) await this.cancel(id);
    await this.runner.close();
  }

  private async work(): Promise<void> {
    if (this.running >= this.runner.options.threads) return;
    this.running++;
    for (const stored of this.queued) {
      const { job, body = new Uint8Array(), stop, status } = stored;
      this.queued.delete(stored);
      Object.assign(status, { state: 'running', startedAt: Date.now() });
      this.finish(
        stored,
        finishedWith(await this.runner.run(job, body, stop.signal, (news) => Object.assign(status, news))),
      );
      this.makeRoom(0);
    }
    this.running--;
  }

  private finish(stored: StoredJob, end: JobStatus): void {
    if (isFinished(stored.status)) return;
    stored.status = { ...stored.status, ...end, draft: end.outcome?.ok ? undefined : stored.status.draft };
    stored.body = undefined;
    stored.stop.abort();
    this.queued.delete(stored);
    this.resize(stored, end.outcome?.ok ? end.outcome.body.length : (stored.status.draft?.length ?? 0));
    this.finished.add(stored);
    stored.expiry = setTimeout(() => this.forget(stored), this.options.keepMs).unref();
  }

  private refusalCauseFor(bytes: number): JobRefusalCause | undefined {
    if (this.queued.size >= this.options.mostWaiting) return 'queue-full';
    let excess = this.bytes + bytes - this.options.mostBytes;
    for (const stored of this.droppable()) {
      if (excess <= 0) break;
      excess -= stored.bytes;
    }
    if (excess <= 0) return undefined;
    let unfinished = this.bytes;
    for (const stored of this.finished) unfinished -= stored.bytes;
    return unfinished + bytes > this.options.mostBytes ? 'ballots-fill-store' : 'results-fill-store';
  }

  private makeRoom(bytes: number): void {
    for (const stored of this.droppable()) {
      if (this.bytes + bytes <= this.options.mostBytes) return;
      this.forget(stored);
    }
  }

  /** The finished jobs that may give way, in the order in which they do. */
  private *droppable(): Generator<StoredJob> {
    yield* this.deleted;
    for (const stored of this.finished) {
      if (Date.now() - (stored.status.finishedAt ?? 0) < RESULT_PROTECTED_MS) return;
      if (!this.deleted.has(stored)) yield stored;
    }
  }

  private forget(stored: StoredJob): void {
    clearTimeout(stored.expiry);
    this.jobs.delete(stored.job.id);
    this.finished.delete(stored);
    this.deleted.delete(stored);
    this.bytes -= stored.bytes;
  }

  private resize(stored: StoredJob, bytes: number): void {
    this.bytes += bytes + BYTES_PER_JOB - stored.bytes;
    stored.bytes = bytes + BYTES_PER_JOB;
  }
}
