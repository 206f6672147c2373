import { setTimeout } from 'node:timers/promises';
import type { JOB_STATES } from '../../openapi/jobs.js';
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

/** The queue is full, or out of reach. The message is for the caller. */
export class JobsUnavailable extends Error {}

export interface JobQueue {
  /** Stores the value unless the key has one, and returns the one that it has now. */
  claim(key: string, value: string): Promise<string>;
  /** Does nothing more for an id that it already has. */
  add(job: Job, body: Uint8Array): Promise<void>;
  read(id: string): Promise<{ job: Job; status: Status } | undefined>;
  cancel(id: string): Promise<void>;
  /** How many jobs wait. It throws when the queue is out of reach. */
  waiting(): Promise<number>;
  close(): Promise<void>;
}

/** How many jobs wait, or undefined where the queue cannot say so at once. A probe must not hang with it. */
export function peekWaiting(queue: JobQueue): Promise<number | undefined> {
  return Promise.race([queue.waiting().catch(() => undefined), setTimeout(PEEK_MS, undefined, { ref: false })]);
}

export interface QueueOptions {
  mostWaiting: number;
  /** How long a finished job is kept. */
  keepMs: number;
  /** How long an idempotency key is kept. */
  claimMs: number;
}

export const QUEUE_FULL = 'Too many jobs are waiting. Try again later.';
