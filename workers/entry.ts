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
  remainingMs: number;
}

export default function work({ id, order, allowance }: Assignment): Outcome {
  const onStart = (remainingMs: number): void => parentPort?.postMessage({ id, remainingMs } satisfies Report);
  onStart(allowance.maxTimeMs);
  return execute(order, allowance, { onStart });
}
