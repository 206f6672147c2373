import type { Static, TSchema } from 'typebox';
import { validate } from '../../openapi/validate.js';
import { Deadline } from '../../src/deadline.js';
import { malformed } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';

const DEFAULT_TIME_MS = 5000;

export interface Context {
  limits: Limits;
  deadline: Deadline;
  onDraft?: Observer['onDraft'];
}

/** One thing that Justify does, whichever way it is asked. */
export interface Task<Request extends TSchema = TSchema, Answer extends TSchema = TSchema> {
  request: Request;
  answer: Answer;
  run(request: Static<Request>, context: Context): Static<Answer>;
}

export interface Observer {
  /** Called once the request is valid and its time limit is known. */
  onStart?: (remainingMs: number) => void;
  /** Called with a valid answer that stands in for the final one if the work has to be ended. */
  onDraft?: (answer: object) => void;
}

export interface Terms extends Observer {
  limits: Limits;
  maxTimeMs: number;
  startedAt: number;
}

/** Validates a request, and runs the task within the request's time limit. */
export function perform<Request extends TSchema, Answer extends TSchema>(
  task: Task<Request, Answer>,
  input: unknown,
  { limits, maxTimeMs, startedAt, onStart, onDraft }: Terms,
): Static<Answer> {
  const request = validate(task.request, input);
  const { timeLimitMs = Math.min(DEFAULT_TIME_MS, maxTimeMs) } = request as { timeLimitMs?: number };
  if (timeLimitMs > maxTimeMs) throw malformed('invalid-request', '/timeLimitMs', `Must be at most ${maxTimeMs}.`);
  const deadline = Deadline.after(timeLimitMs, startedAt);
  onStart?.(deadline.remainingMs);
  return task.run(request, { limits, deadline, onDraft });
}
