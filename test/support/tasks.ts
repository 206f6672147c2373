import { validate } from '../../openapi/validate.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { TASKS } from '../../workers/tasks/index.js';
import { perform } from '../../workers/tasks/task.js';

/** Runs a task in this thread with ample time, and holds its answer to the documented schema. */
export function run(name, request, terms = {}) {
  const startedAt = performance.now();
  const answer = perform(
    TASKS[name],
    { timeLimitMs: 60_000, ...request },
    { limits: DEFAULT_LIMITS, maxTimeMs: 60_000, startedAt, ...terms },
  );
  return validate(TASKS[name].answer, JSON.parse(JSON.stringify(answer)));
}

export const justify = (request, terms = {}) => run('justify', request, terms);

/** Terms under which the time limit has passed before the work starts. */
export const LATE = { startedAt: -1e9 };

export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return { kind: error.kind, code: error.code, ...error.fault };
  }
  throw new Error('The input was accepted');
}
