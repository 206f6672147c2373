import { DEFAULT_LIMITS } from '../src/limits.js';
import { execute } from '../workers/execute.js';
import type { TaskName } from '../workers/tasks/index.js';

export function bytesOf(request: object): Buffer {
  return Buffer.from(JSON.stringify(request));
}

/** From a request's bytes to its answer's text, as a worker does it. */
export async function answerTo(task: TaskName, body: Uint8Array): Promise<string> {
  const outcome = await execute({ task, body }, { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 });
  if (!outcome.ok) throw new Error(outcome.failure.fault.message);
  return outcome.body;
}
