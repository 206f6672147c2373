import { once, setMaxListeners } from 'node:events';
import {
  finishedWith,
  isFinished,
  JobsUnavailable,
  type Cause,
  type Job,
  type JobQueue,
  type QueueOptions,
  type Status,
} from './job.js';
import type { Runner } from './runner.js';

/** About what a job takes beside its body or its result. */
const BYTES_PER_JOB = 2000;

/** For this long, a result that its owner has not deleted comes before any new job. */
const SAFE_MS = 3_600_000;

interface Entry {
  job: Job;
  status: Status;
  body?: Uint8Array;
  bytes: number;
  /** Aborts when the job finishes, in any way. */
  stop: AbortController;
  expiry?: NodeJS.Timeout;
}

/** Jobs within this process. A restart forgets them. */
export class MemoryQueue implements JobQueue {
  private readonly entries = new Map<string, Entry>();
  private readonly claims = new Map<string, string>();
  private readonly line = new Set<Entry>();
  /** In the order of their finishing. */
  private readonly finished = new Set<Entry>();
  private readonly deleted = new Set<Entry>();
  private running = 0;
  private bytes = 0;

  /** Bodies and results together may take `mostBytes`. Past that, spare results go, or else new jobs are refused. */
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
    const cause = this.obstacleTo(body.length);
    if (cause) return Promise.reject(new JobsUnavailable(cause));
    this.makeRoom(body.length);
    const entry: Entry = { job, body, status: { state: 'queued' }, bytes: 0, stop: new AbortController() };
    setMaxListeners(0, entry.stop.signal);
    this.resize(entry, body.length);
    this.entries.set(job.id, entry);
    this.line.add(entry);
    void this.work();
    return Promise.resolve();
  }

  read(id: string): Promise<Entry | undefined> {
    return Promise.resolve(this.entries.get(id));
  }

  async whenFinished(id: string, signal: AbortSignal): Promise<void> {
    const ended = this.entries.get(id)?.stop.signal;
    if (ended && !ended.aborted) await once(ended, 'abort', { signal }).catch(() => undefined);
  }

  cancel(id: string): Promise<void> {
    const entry = this.entries.get(id);
    if (entry) {
      this.finish(entry, { state: 'cancelled', finishedAt: Date.now() });
      this.deleted.add(entry);
    }
    return Promise.resolve();
  }

  checkRoom(): Promise<void> {
    const cause = this.obstacleTo(1);
    return cause ? Promise.reject(new JobsUnavailable(cause)) : Promise.resolve();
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
      this.makeRoom(0);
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
    this.finished.add(entry);
    entry.expiry = setTimeout(() => this.forget(entry), this.options.keepMs).unref();
  }

  private obstacleTo(bytes: number): Cause | undefined {
    if (this.line.size >= this.options.mostWaiting) return 'queue-full';
    let excess = this.bytes + bytes - this.options.mostBytes;
    for (const entry of this.spare()) {
      if (excess <= 0) break;
      excess -= entry.bytes;
    }
    if (excess <= 0) return undefined;
    let unfinished = this.bytes;
    for (const entry of this.finished) unfinished -= entry.bytes;
    return unfinished + bytes > this.options.mostBytes ? 'ballots-fill-store' : 'results-fill-store';
  }

  private makeRoom(bytes: number): void {
    for (const entry of this.spare()) {
      if (this.bytes + bytes <= this.options.mostBytes) return;
      this.forget(entry);
    }
  }

  /** The finished jobs that may give way, in the order in which they do. */
  private *spare(): Generator<Entry> {
    yield* this.deleted;
    for (const entry of this.finished) {
      if (Date.now() - (entry.status.finishedAt ?? 0) < SAFE_MS) return;
      if (!this.deleted.has(entry)) yield entry;
    }
  }

  private forget(entry: Entry): void {
    clearTimeout(entry.expiry);
    this.entries.delete(entry.job.id);
    this.finished.delete(entry);
    this.deleted.delete(entry);
    this.bytes -= entry.bytes;
  }

  private resize(entry: Entry, bytes: number): void {
    this.bytes += bytes + BYTES_PER_JOB - entry.bytes;
    entry.bytes = bytes + BYTES_PER_JOB;
  }
}
