import { parentPort } from 'node:worker_threads';
import { boardElection } from '../openapi/examples.js';
import { OutOfTime } from '../src/deadline.js';
import { DEFAULT_LIMITS } from '../src/limits.js';
import { execute } from './execute.js';
import type { Allowance, TaskOrder, Outcome } from './order.js';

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

export default function work({ id, order, allowance }: Assignment): Promise<Outcome> {
  const report = (news: Omit<Report, 'id'>): void => parentPort?.postMessage({ id, ...news });
  report({ remainingMs: allowance.maxTimeMs });
  return execute(order, allowance, {
    onStart: (remainingMs) => report({ remainingMs }),
    onDraft: (draft) => report({ draft }),
  });
}

/** The outcomes of the first few orders. It is undefined for one that needs more than a short trial. */
export async function tryBatch({ orders, allowance }: Batch): Promise<(Outcome | undefined)[]> {
  const outcomes: (Outcome | undefined)[] = [];
  const end = performance.now() + BATCH_MS;
  for (const order of orders) {
    try {
      outcomes.push(await execute(order, { ...allowance, trialMs: TRIAL_MS }));
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      outcomes.push(undefined);
    }
    if (performance.now() > end) break;
  }
  return outcomes;
}

// Compiles the schemas and the common path now, so that the first request does not spend its trial on that.
const warmUp = Buffer.from(JSON.stringify({ ...boardElection, proof: true, committee: { maximize: 'approvals' } }));
await execute({ task: 'justify', body: warmUp }, { limits: DEFAULT_LIMITS, maxTimeMs: 5000 });
