import { InputError, malformed } from '../src/input-error.js';
import type { Allowance, Order, Outcome } from './order.js';
import { TASKS } from './tasks/index.js';
import { perform, type Observer } from './tasks/task.js';

/** Turns a request's bytes into its answer's text. */
export function execute(order: Order, allowance: Allowance, observer: Observer = {}): Outcome {
  const startedAt = performance.now();
  try {
    const answer = perform(TASKS[order.task], parseJson(order.body), { ...allowance, ...observer, startedAt });
    return { ok: true, mediaType: 'application/json', body: JSON.stringify(answer) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ok: false, failure: { kind: error.kind, code: error.code, fault: error.fault } };
  }
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw malformed('invalid-json', '', `The body is not JSON in UTF-8: ${(error as Error).message}.`);
  }
}
