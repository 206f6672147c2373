import { parentPort } from 'node:worker_threads';
import { execute } from './execute.js';
import type { Allowance, Order, Outcome } from './order.js';

export interface Assignment {
  id: number;
  order: Order;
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
