import type { Static, TObject } from 'typebox';
import { validate } from '../../openapi/validate.js';
import { Deadline } from '../../src/deadline.js';
import type { Imported } from '../../src/formats/import.js';
import { malformed } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import type { Warning } from '../../src/wording.js';

const DEFAULT_TIME_MS = 5000;
const AS_GIVEN: Origin = { format: 'json', assumptions: [], warnings: [] };

/** What an election was read from, and how. */
export type Origin = Omit<Imported, 'election'>;

export interface Context {
  origin: Origin;
  limits: Limits;
  deadline: Deadline;
  onDraft?: Observer['onDraft'];
}

/** A method's type, so that a task with a particular answer still counts as a `Task`. */
type Writer<Answer> = { write(answer: Answer): string }['write'];

/** One thing that Justify does, whichever way it is asked. */
export interface Task<Request extends TObject = TObject, Answer extends TObject = TObject> {
  request: Request;
  answer: Answer;
  defaultTimeMs?: number;
  /** A small request may mean much work that never looks at the clock. */
  isLong?: boolean;
  run(request: Static<Request>, context: Context): Static<Answer>;
  /** Other forms of the answer than JSON, by media type. */
  writers?: Record<string, Writer<Static<Answer>>>;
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
  defaultTimeMs?: number;
  /** Throws `OutOfTime` rather than answer worse than the request's own time limit would allow. */
  trialMs?: number;
  startedAt: number;
  origin?: Origin;
}

/** Validates a request, and runs the task within the request's time limit. */
export function perform<Request extends TObject, Answer extends TObject>(
  task: Task<Request, Answer>,
  input: unknown,
  { limits, maxTimeMs, defaultTimeMs, trialMs = Infinity, startedAt, onStart, onDraft, origin = AS_GIVEN }: Terms,
): Static<Answer> {
  const request = validate(task.request, input);
  const timeLimitMs = timeLimitOf(request, defaultTimeMs ?? task.defaultTimeMs ?? DEFAULT_TIME_MS, maxTimeMs);
  const isTrial = trialMs < timeLimitMs;
  const deadline = isTrial ? Deadline.after(trialMs) : Deadline.after(timeLimitMs, startedAt);
  onStart?.(deadline.remainingMs);
  const answer = task.run(request, { limits, deadline, onDraft, origin });
  return isTrial && deadline.missed ? deadline.expire() : answer;
}

export function timeLimitOf(request: object, defaultMs: number, maxTimeMs: number): number {
  const { timeLimitMs = Math.min(defaultMs, maxTimeMs) } = request as { timeLimitMs?: number };
  if (timeLimitMs <= maxTimeMs) return timeLimitMs;
  throw malformed(
    'invalid-request',
    '/timeLimitMs',
    `Must be at most ${maxTimeMs} here. Jobs may take longer than other requests.`,
  );
}

export function timeWarnings(isLate: boolean): Warning[] {
  const message =
    'Time ran out for part of the work, so this is the best answer found. A higher "timeLimitMs" may improve or prove it.';
  return isLate ? [{ code: 'time-limit', message }] : [];
}
