import { parentPort } from 'node:worker_threads';
import { boardElection } from '../openapi/examples.js';
import { OutOfTime } from '../src/deadline.js';
import { DEFAULT_LIMITS } from '../src/limits.js';
import { admit } from './admit.js';
import { execute, writeAnswer, type Listener } from './execute.js';
import { failureOf, internalFailure, type Allowance, type Outcome, type TaskOrder } from './order.js';
import { TASKS } from './tasks/index.js';

const TRIAL_MS = 60;
const BATCH_MS = 10;

export interface Batch {
  orders: TaskOrder[];
  allowance: Allowance;
}

export interface Assignment {
  id: number;
  order: TaskOrder;
  allowance: Allowance;
}

/** Sent to the pool while the worker is still busy. */
export interface Report {
  id: number;
  /** How much longer the assignment may take. */
  remainingMs?: number;
  /** The best answer so far. */
  draft?: Outcome;
}

/** Reading a large request has no time limit of its own, and must not be cut off by a short one. */
const LEAST_READING_MS = 60_000;

export default async function work({ id, order, allowance }: Assignment): Promise<Outcome> {
  const report = (news: Omit<Report, 'id'>): void => parentPort?.postMessage({ id, ...news });
  report({ remainingMs: Math.max(LEAST_READING_MS, allowance.maxTimeMs) });
  const listener: Listener = {
    onStart: (remainingMs) => report({ remainingMs }),
    onDraft: (draft) => report({ draft }),
  };
  return handle(order, allowance, listener).catch(internalFailure);
}

/** The outcomes of the first few orders. It is undefined for one that needs more than a short trial. */
export async function tryBatch({ orders, allowance }: Batch): Promise<(Outcome | undefined)[]> {
  const outcomes: (Outcome | undefined)[] = [];
  const end = performance.now() + BATCH_MS;
  for (const order of orders) {
    const trial = handle(order, { ...allowance, trialMs: TRIAL_MS });
    outcomes.push(
      await trial.catch((error: unknown) => (error instanceof OutOfTime ? undefined : internalFailure(error))),
    );
    if (performance.now() > end) break;
  }
  return outcomes;
}

async function handle(order: TaskOrder, allowance: Allowance, listener?: Listener): Promise<Outcome> {
  const { errand } = order;
  if (!errand) return execute(order, allowance, listener);
  if (errand.kind === 'rewrite')
    return writeAnswer(TASKS[order.task], JSON.parse(Buffer.from(order.body).toString()) as object, order.accept);
  try {
    const admission = await admit(order, errand.operation, errand.allowance);
    return { ok: true, mediaType: 'application/json', body: JSON.stringify(admission) };
  } catch (error) {
    return failureOf(error);
  }
}

// Compiles the schemas and the common path now, so that the first request does not spend its trial on that.
const warmUp = Buffer.from(JSON.stringify({ ...boardElection, proof: true, committee: { maximize: 'approvals' } }));
await execute({ task: 'justify', body: warmUp }, { limits: DEFAULT_LIMITS, maxTimeMs: 5000 });
