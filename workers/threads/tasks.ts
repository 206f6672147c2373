import { parentPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { boardElection } from '../../openapi/examples.js';
import { admit } from '../../operations/admit.js';
import { execute, writeAnswer } from '../../operations/execute.js';
import { EXPERIMENT_STEPS } from '../../operations/experiment.js';
import { OPERATIONS } from '../../operations/index.js';
import type { RunOptions, Settings } from '../../operations/operation.js';
import { failureOf, internalFailure, type Outcome } from '../../operations/outcome.js';
import { OutOfTime } from '../../src/deadline.js';
import { limitSearchMemory } from '../../src/groups/search/kernel.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { glpk } from '../../src/solver/glpk.js';
import { highs } from '../../src/solver/lp.js';
import { countSolverCallsIn } from '../../src/solver/solver-calls.js';
import type { ThreadOutcome, TaskProgress, Task } from './task.js';

const TIME_SLICE_MS = 60;
const BATCH_MS = 10;
const LONGEST_COPIED = 2 ** 20;

/** Reading a large request has no time limit of its own, and must not be cut off by a short one. */
const LEAST_READING_MS = 60_000;

/** Runs one task to its end, and reports its progress under `id`. */
export async function runTask({
  id,
  task,
  settings,
  solverCalls,
}: {
  id: number;
  solverCalls: Int32Array;
  task: Task;
  settings: Settings;
}): Promise<ThreadOutcome> {
  countSolverCallsIn(solverCalls);
  const report = (progress: TaskProgress): void => parentPort?.postMessage({ id, ...progress });
  report({ remainingMs: Math.max(LEAST_READING_MS, settings.maxTimeMs) });
  const outcome = await handle(task, {
    ...settings,
    onStart: (remainingMs) => report({ remainingMs }),
    onDraft: (draft) => report({ draft }),
  }).catch(internalFailure);
  if (!outcome.ok || outcome.body.length <= LONGEST_COPIED) return outcome;
  const body = new TextEncoder().encode(outcome.body);
  // Piscina unwraps this, and hands the memory over.
  const moved = { [Piscina.transferableSymbol]: [body.buffer], [Piscina.valueSymbol]: { ...outcome, body } };
  return Piscina.move(moved as never) as unknown as ThreadOutcome;
}

/** The outcomes of the first few tasks. It is undefined for one that needs more than its time slice. */
export async function runBatch({
  tasks,
  settings,
}: {
  tasks: Task[];
  settings: Settings;
}): Promise<(Outcome | undefined)[]> {
  const outcomes: (Outcome | undefined)[] = [];
  const end = performance.now() + BATCH_MS;
  const sliced = { ...settings, timeSliceMs: TIME_SLICE_MS };
  for (const task of tasks) {
    const attempt = handle(task, sliced);
    outcomes.push(
      await attempt.catch((error: unknown) => (error instanceof OutOfTime ? undefined : internalFailure(error))),
    );
    if (performance.now() > end) break;
  }
  return outcomes;
}

async function handle(task: Task, options: RunOptions<Outcome>): Promise<Outcome> {
  switch (task.kind) {
    case 'run':
      if (task.operation === 'experiment') throw new Error('The pool must split an experiment into steps.');
      return execute(OPERATIONS[task.operation], task, options);
    case 'experiment-step':
      return execute(EXPERIMENT_STEPS[task.step], task, options);
    case 'convert':
      return writeAnswer(
        OPERATIONS[task.operation],
        JSON.parse(Buffer.from(task.body).toString()) as object,
        options.limits,
        task,
      );
    case 'admit':
      return admit(task, task.operation, task.settings).then(
        (admission) => ({ ok: true, mediaType: 'application/json', body: JSON.stringify(admission) }),
        failureOf,
      );
  }
}

const { searchMb } = Piscina.workerData as { searchMb?: number };
if (searchMb) limitSearchMemory(searchMb * 2 ** 20);

// Compiles the solvers, the schemas and the common path now, so that no request spends its time slice on that.
highs();
glpk();
const warmUp = Buffer.from(JSON.stringify({ ...boardElection, proof: true, committee: { maximize: 'approvals' } }));
await execute(OPERATIONS.justify, { body: warmUp }, { limits: DEFAULT_LIMITS, maxTimeMs: 5000 });
