import { DEFAULT_LIMITS } from '../src/limits.js';
import { execute } from '../operations/execute.js';
import { OPERATIONS, type OperationName } from '../operations/index.js';

/** An operation that one thread runs alone. */
export type SingleOperation = Exclude<OperationName, 'experiment'>;

export function bytesOf(request: object): Buffer {
  return Buffer.from(JSON.stringify(request));
}

/** From a request's bytes to its answer's text, as a worker does it. */
export async function answerTo(operation: SingleOperation, body: Uint8Array): Promise<string> {
  const outcome = await execute(OPERATIONS[operation], { body }, { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 });
  if (!outcome.ok) throw new Error(outcome.failure.fault.message);
  return outcome.body;
}
