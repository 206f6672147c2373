import { say } from '../messages/message.js';
import { warning, type Warning } from '../messages/worded.js';
import type { Static, TObject } from 'typebox';
import { validate } from '../openapi/validate.js';
import { Deadline } from '../src/deadline.js';
import type { Imported } from '../src/formats/import.js';
import type { Written } from '../src/formats/writers/writer.js';
import { malformed } from '../src/input-error.js';
import type { Limits } from '../src/limits.js';

const DEFAULT_TIME_MS = 5000;
export const AS_GIVEN: Origin = { format: 'json', assumptions: [], sentences: [], warnings: [] };

export type WorkPart = 'group' | 'committee' | 'reasons' | 'terms' | 'relaxation' | 'audits' | 'list' | 'count';

/** What an election was read from, and how. */
export type Origin = Omit<Imported, 'election'> & {
  /** What a record asks for its own check. It can raise the default time limit, and never lowers it. */
  leastTimeMs?: number;
};

export interface Context {
  origin: Origin;
  limits: Limits;
  deadline: Deadline;
  onDraft?: RunOptions['onDraft'];
  accept?: string;
}

/** A method's type, so that an operation with a particular answer still counts as an `Operation`. */
type AnswerWriter<Answer> = { write(answer: Answer, limits: Limits): string | Written }['write'];

/** What an operation takes and answers, and what kind of work it is. */
export interface Contract<Request extends TObject = TObject, Answer extends TObject = TObject> {
  request: Request;
  answer: Answer;
  /** Other forms of the answer than JSON, by media type. */
  writers?: Record<string, AnswerWriter<Static<Answer>>>;
  /** Forms that take other work, by media type. Only a caller who does not take JSON gets one, and no job does. */
  otherWork?: Record<string, Operation>;
  /** The media types that `?to=` names, for a client that cannot set Accept. */
  mediaTypeByName?: Record<string, string>;
  defaultTimeMs?: number;
  /** A small request may mean much work that never looks at the clock. */
  isLong?: boolean;
  /** It runs no solver, so it need not wait behind those that do. */
  solvesNothing?: boolean;
}

/** One thing that Justify does, whichever way it is asked. */
export interface Operation<Request extends TObject = TObject, Answer extends TObject = TObject> extends Contract<
  Request,
  Answer
> {
  run(request: Static<Request>, context: Context): Static<Answer>;
}

/** What the operator allows a request. It is plain data, so it can go to a thread. */
export interface Settings {
  limits: Limits;
  maxTimeMs: number;
  /** For a request that sets no time limit, in place of the operation's own default. */
  defaultTimeMs?: number;
  /** Work that needs longer throws `OutOfTime`, rather than answer worse than its own time limit would allow. */
  timeSliceMs?: number;
}

export interface RunOptions<Draft = object> extends Settings {
  /** When the time limit began to count. By default, now. */
  startedAt?: number;
  origin?: Origin;
  /** The media type in which the answer will be written. */
  accept?: string;
  /** Called once the request is valid and its time limit is known. */
  onStart?: (remainingMs: number) => void;
  /** Called with a valid answer that stands in for the final one if the work has to be ended. */
  onDraft?: (draft: Draft) => void;
}

/** Validates a request, and runs the operation within the request's time limit. */
export function perform<Request extends TObject, Answer extends TObject>(
  operation: Operation<Request, Answer>,
  input: unknown,
  options: RunOptions,
): Static<Answer> {
  const { limits, maxTimeMs, defaultTimeMs, timeSliceMs = Infinity, onStart, onDraft } = options;
  const { startedAt = performance.now(), origin = AS_GIVEN } = options;
  const request = validate(operation.request, input);
  const defaultMs = Math.max(defaultTimeMs ?? operation.defaultTimeMs ?? DEFAULT_TIME_MS, origin.leastTimeMs ?? 0);
  const timeLimitMs = timeLimitOf(request, defaultMs, maxTimeMs);
  const isSliced = timeSliceMs < timeLimitMs;
  const deadline = isSliced ? Deadline.after(timeSliceMs) : Deadline.after(timeLimitMs, startedAt);
  onStart?.(deadline.remainingMs);
  try {
    const answer = operation.run(request, { limits, deadline, onDraft, origin, accept: options.accept });
    return isSliced && deadline.missed ? deadline.expire() : answer;
  } catch (error) {
    // A refusal for lack of time would be unjust after a mere slice of it.
    if (isSliced && deadline.missed) deadline.expire();
    throw error;
  }
}

/** The media types of an operation's answer, with JSON first. */
export function mediaTypesOf({ writers = {} }: Contract): string[] {
  return ['application/json', ...Object.keys(writers)];
}

export function timeLimitOf(request: object, defaultMs: number, maxTimeMs: number): number {
  const { timeLimitMs = Math.min(defaultMs, maxTimeMs) } = request as { timeLimitMs?: number };
  if (timeLimitMs <= maxTimeMs) return timeLimitMs;
  throw malformed('invalid-request', '/timeLimitMs', say('time-limit-too-high', { most: maxTimeMs }));
}

/** `unfinished` lists the parts of the work that the clock cut short. */
export function timeWarnings(unfinished: readonly WorkPart[]): Warning[] {
  if (unfinished.length === 0) return [];
  const { code, data } = say('time-limit', { parts: unfinished.map((part) => say('work-part', { part })) });
  return [warning({ code, data: { ...data, unfinished } })];
}
