import { say, type Message } from '../messages/message.js';
import { worded } from '../messages/worded.js';
import type { ErrorCode } from '../src/error-codes.js';
import { InputError, type Fault, type InputErrorKind } from '../src/input-error.js';

export type FailureKind = InputErrorKind | 'unavailable' | 'internal';

export interface Failure {
  kind: FailureKind;
  code: ErrorCode;
  fault: Fault;
  /** For the log: where in the code an internal failure arose. */
  frames?: string[];
}

/** A value, since an error that is thrown across threads loses its class and fields. */
export type Outcome<Body = string> =
  { ok: true; mediaType: string; body: Body; warnings?: string[] } | { ok: false; failure: Failure };

export function unavailable(code: ErrorCode, said: Message): Outcome & { ok: false } {
  return { ok: false, failure: { kind: 'unavailable', code, fault: worded(said) } };
}

/** A refusal as a value. Any other error is a bug, and is thrown on. */
export function failureOf(error: unknown): Outcome & { ok: false } {
  if (!(error instanceof InputError)) throw error;
  return { ok: false, failure: { kind: error.kind, code: error.code, fault: error.fault } };
}

/** An error's message could quote a ballot, so only its place in the code is kept. */
export function internalFailure(error: unknown): Outcome & { ok: false } {
  const { name, stack = '' } = error instanceof Error ? error : new Error();
  const frames = [name, ...stack.split('\n').filter((line) => /^ {4}at .*:\d+\)?$/.test(line))];
  const fault = worded(say('service-failed'));
  return { ok: false, failure: { kind: 'internal', code: 'internal-error', fault, frames } };
}

/** The other way round, for callers that throw. */
export function errorOf({ kind, code, fault, frames = [] }: Failure): Error {
  const isRefusal = kind !== 'unavailable' && kind !== 'internal';
  return isRefusal ? new InputError(kind, code, fault) : new Error([fault.message, ...frames].join('\n'));
}
