import { setTimeout } from 'node:timers/promises';
import type { BaseLogger } from 'pino';
import type { JOB_REFUSAL_CAUSES, JOB_STATES } from '../../openapi/jobs.js';
import type { Query } from '../../openapi/query.js';
import type { JobOperationName } from '../../operations/index.js';
import type { Outcome } from '../../operations/outcome.js';

/** Raise this with any change to `Job` or `JobStatus`, and keep reading the older versions. */
export const JOB_VERSION = 1;

const PEEK_MS = 500;

/** What is fixed when a job is accepted. Its body is stored beside it. */
export interface Job {
  version: number;
  id: string;
  /** Stands for the API key that may see it. */
  owner: string;
  operation: JobOperationName;
  contentType?: string;
  query: Query;
  timeLimitMs: number;
  createdAt: number;
}

export interface JobStatus {
  state: (typeof JOB_STATES)[number];
  startedAt?: number;
  finishedAt?: number;
  fraction?: number;
  /** The best answer so far, as JSON. */
  draft?: string;
  outcome?: Outcome;
}

export function isFinished({ state }: JobStatus): boolean {
  return state !== 'queued' && state !== 'running';
}

export function finishedWith(outcome: Outcome): JobStatus {
  return { state: outcome.ok ? 'done' : 'failed', finishedAt: Date.now(), outcome };
}

export type JobLog = Pick<BaseLogger, 'info' | 'warn' | 'error'>;

export type JobRefusalCause = (typeof JOB_REFUSAL_CAUSES)[number];

/** The queue is full, or out of reach. */
export class JobsUnavailable extends Error {
  constructor(override readonly cause: JobRefusalCause) {
    super(cause);
  }
}

export interface JobQueue {
  /** Stores the value unless the key has one, and returns the one that it has now. */
  claim(key: string, value: string): Promise<string>;
  /** Does nothing more for an id that it already has. */
  add(job: Job, body: Uint8Array): Promise<void>;
  read(id: string): Promise<{ job: Job; status: JobStatus } | undefined>;
  /** Returns when the job has finished or is gone, or when the signal aborts. */
  whenFinished(id: string, signal: AbortSignal): Promise<void>;
  /** Stops the job if it has not finished. From then on, it is kept only until its room is needed. */
  cancel(id: string): Promise<void>;
  /** Throws what even the smallest new job would be refused with. */
  checkRoom(): Promise<void>;
  /** How many jobs wait. It throws when the queue is out of reach. */
  waiting(): Promise<number>;
  close(): Promise<void>;
}

/** How many jobs wait, or undefined where the queue cannot say so at once. A probe must not hang with it. */
export function peekWaiting(queue: JobQueue): Promise<number | undefined> {
  return Promise.race([queue.waiting().catch(() => undefined), setTimeout(PEEK_MS, undefined, { ref: false })]);
}

/** Why a new job would be refused now, if it would. */
export function peekRefusal(queue: JobQueue): Promise<JobRefusalCause | undefined> {
  const asked = queue.checkRoom().then(
    () => undefined,
    ({ cause }: JobsUnavailable) => cause,
  );
  return Promise.race([asked, setTimeout(PEEK_MS, 'redis-unreachable' as const, { ref: false })]);
}

export interface QueueOptions {
  mostWaiting: number;
  /** How long a finished job is kept. */
  keepMs: number;
  /** How long an idempotency key is kept. */
  claimMs: number;
}
