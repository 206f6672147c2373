import { setTimeout } from 'node:timers/promises';
import type { BaseLogger } from 'pino';
import type { JOB_REFUSAL_CAUSES, JOB_STATES } from '../../openapi/jobs.js';
import type { Query } from '../../openapi/query.js';
import type { JobOperationName } from '../../operations/index.js';
import type { Outcome } from '../../operations/outcome.js';

/** Raise this with any change to `Job` or `Status`, and keep reading the older versions. */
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

export interface Status {
  state: (typeof JOB_STATES)[number];
  startedAt?: number;
  finishedAt?: number;
  fraction?: number;
  /** The best answer so far, as JSON. */
  draft?: string;
  outcome?: Outcome;
}

export function isFinished({ state }: Status): boolean {
  return state !== 'queued' && state !== 'running';
}

export function finishedWith(outcome: Outcome): Status {
  return { state: outcome.ok ? 'done' : 'failed', finishedAt: Date.now(), outcome };
}

export type JobLog = Pick<BaseLogger, 'info' | 'warn' | 'error'>;

export type Cause = (typeof JOB_REFUSAL_CAUSES)[number];

const REFUSALS: Record<Cause, string> = {
  'queue-full': 'Too many jobs are waiting. Try again later.',
  'ballots-fill-store': 'The ballots of unfinished jobs fill the job store. Try again when some have finished.',
  'results-fill-store':
    'The results of finished jobs fill the job store. Delete those that you have read, with DELETE /jobs/{id}, or try again later.',
  'redis-full':
    'The Redis that stores jobs has no room for this one. Delete the jobs that you have read, with DELETE /jobs/{id}, or try again later.',
  'redis-read-only': 'The Redis that stores jobs takes no writes, as during a failover. Try again shortly.',
  'redis-denied': 'The Redis that stores jobs denies this service access. Its operator must check REDIS_URL.',
  'redis-unreachable': 'The Redis that stores jobs is out of reach. Try again later.',
};

/** The queue is full, or out of reach. The message is for the caller. */
export class JobsUnavailable extends Error {
  constructor(override readonly cause: Cause) {
    super(REFUSALS[cause]);
  }
}

export interface JobQueue {
  /** Stores the value unless the key has one, and returns the one that it has now. */
  claim(key: string, value: string): Promise<string>;
  /** Does nothing more for an id that it already has. */
  add(job: Job, body: Uint8Array): Promise<void>;
  read(id: string): Promise<{ job: Job; status: Status } | undefined>;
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
export function peekRefusal(queue: JobQueue): Promise<Cause | undefined> {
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
