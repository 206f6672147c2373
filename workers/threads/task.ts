import type { EXPERIMENT_STEPS } from '../../operations/experiment.js';
import type { JobOperationName, OperationName } from '../../operations/index.js';
import type { RawRequest } from '../../operations/input/request.js';
import type { Settings } from '../../operations/operation.js';
import type { Outcome } from '../../operations/outcome.js';
import { asBuffer } from '../../src/bytes.js';

/** Work for a thread: a request, and what to do with it. */
export type Task = RawRequest &
  (
    | { kind: 'run'; operation: OperationName }
    // Check a job's request, under the settings of jobs.
    | { kind: 'admit'; operation?: JobOperationName; settings: Settings }
    // Write the JSON answer in the body in the form that `accept` names.
    | { kind: 'convert'; operation: OperationName }
    | { kind: 'experiment-step'; step: keyof typeof EXPERIMENT_STEPS }
  );

/** An outcome as a thread hands it over: a large answer comes as bytes, which need no copying. */
export type ThreadOutcome = Outcome<string | Uint8Array>;

export function asText(outcome: ThreadOutcome): Outcome {
  if (!outcome.ok) return outcome;
  const { body } = outcome;
  return {
    ...outcome,
    body: typeof body === 'string' ? body : asBuffer(body).toString(),
  };
}

/** JobProgress from a task that is under way. */
export interface TaskProgress {
  /** From 0 to 1, where the amount of work is known. */
  fraction?: number;
  /** How much longer the task may take. */
  remainingMs?: number;
  /** The best answer so far. */
  draft?: Outcome;
}
