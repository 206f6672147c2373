import {
  finishedWith,
  isFinished,
  JobsUnavailable,
  QUEUE_FULL,
  type Job,
  type JobQueue,
  type QueueOptions,
  type Status,
} from './job.js';
import type { Runner } from './runner.js';

/** About what a job takes beside its body or its result. */
const BYTES_PER_JOB = 2000;

interface Entry {
  job: Job;
  status: Status;
  body?: Uint8Array;
  bytes: number;
  stop: AbortController;
}

/** Jobs within this process. A restart forgets them. */
export class MemoryQueue implements JobQueue {
  private readonly entries = new Map<string, Entry>();
  private readonly claims = new Map<string, string>();
  private readonly line = new Set<Entry>();
  private running = 0;
  private bytes = 0;

  /** Bodies and results together may take `mostBytes`. Past that, new jobs are refused, and none is dropped. */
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
    if (this.entries.has(job.id)) return Promise.resolve();
    if (this.line.size >= this.options.mostWaiting || this.bytes + body.length > this.options.mostBytes) {
      return Promise.reject(new JobsUnavailable(QUEUE_FULL));
    }
    const entry: Entry = { job, body, status: { state: 'queued' }, bytes: 0, stop: new AbortController() };
    this.resize(entry, body.length);
    this.entries.set(job.id, entry);
    this.line.add(entry);
    void this.work();
    return Promise.resolve();
  }

  read(id: string): Promise<Entry | undefined> {
    return Promise.resolve(this.entries.get(id));
  }

  cancel(id: string): Promise<void> {
    const entry = this.entries.get(id);
    if (entry) this.finish(entry, { state: 'cancelled', finishedAt: Date.now() });
    return Promise.resolve();
  }

  waiting(): Promise<number> {
    return Promise.resolve(this.line.size);
  }

  async close(): Promise<void> {
    this.line.clear();
    for (const id of this.entries.keys()) await this.cancel(id);
    await this.runner.close();
  }

  private async work(): Promise<void> {
    if (this.running >= this.runner.options.threads) return;
    this.running++;
    for (const entry of this.line) {
      const { job, body = new Uint8Array(), stop, status } = entry;
      this.line.delete(entry);
      Object.assign(status, { state: 'running', startedAt: Date.now() });
      this.finish(
        entry,
        finishedWith(await this.runner.run(job, body, stop.signal, (news) => Object.assign(status, news))),
      );
    }
    this.running--;
  }

  private finish(entry: Entry, end: Status): void {
    if (isFinished(entry.status)) return;
    entry.status = { ...entry.status, ...end, draft: end.outcome?.ok ? undefined : entry.status.draft };
    entry.body = undefined;
    entry.stop.abort();
    this.line.delete(entry);
    this.resize(entry, end.outcome?.ok ? end.outcome.body.length : (entry.status.draft?.length ?? 0));
    const expire = (): void => {
      this.entries.delete(entry.job.id);
      this.bytes -= entry.bytes;
    };
    setTimeout(expire, this.options.keepMs).unref();
  }

  private resize(entry: Entry, bytes: number): void {
    this.bytes += bytes + BYTES_PER_JOB - entry.bytes;
    entry.bytes = bytes + BYTES_PER_JOB;
  }
}
