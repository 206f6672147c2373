import { validate } from '../../openapi/validate.js';
import { Deadline } from '../../src/deadline.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { OPERATIONS } from '../../operations/index.js';
import { perform } from '../../operations/operation.js';

/** Runs an operation in this thread with ample time, and holds its answer to the documented schema. */
export function run(name, request, options = {}) {
  const answer = perform(
    OPERATIONS[name],
    { timeLimitMs: 60_000, ...request },
    { limits: DEFAULT_LIMITS, maxTimeMs: 60_000, ...options },
  );
  return validate(OPERATIONS[name].answer, JSON.parse(JSON.stringify(answer)));
}

export const justify = (request, options = {}) => run('justify', request, options);

/** Options under which the time limit has passed before the work starts. */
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

/** Runs `work` with every deadline passing after this many looks at the clock, so that it stops alike on any machine. */
export function afterChecks(checks, work) {
  const { hasPassed } = Deadline.prototype;
  Deadline.prototype.hasPassed = function () {
    return checks-- <= 0 && (this.record.missed = true);
  };
  try {
    return work();
  } finally {
    Deadline.prototype.hasPassed = hasPassed;
  }
}
