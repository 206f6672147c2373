import type { Query } from '../openapi/query.js';
import type { Fault, InputErrorKind } from '../src/input-error.js';
import type { Limits } from '../src/limits.js';
import type { TaskName } from './tasks/index.js';

/** A request as it arrived. It is parsed and validated in the worker, so that a large one blocks no other. */
export interface Order {
  task: TaskName;
  body: Uint8Array;
  contentType?: string;
  query?: Query;
  /** The media type of the answer. By default, JSON. */
  accept?: string;
}

/** What the operator allows an order. */
export interface Allowance {
  limits: Limits;
  maxTimeMs: number;
  trialMs?: number;
}

export type FailureKind = InputErrorKind | 'unavailable';

export interface Failure {
  kind: FailureKind;
  code: string;
  fault: Fault;
}

/** A value, since an error that is thrown across threads loses its class and fields. */
export type Outcome =
  { ok: true; mediaType: string; body: string; warnings?: string[] } | { ok: false; failure: Failure };

export function unavailable(code: string, message: string): Outcome & { ok: false } {
  return { ok: false, failure: { kind: 'unavailable', code, fault: { message } } };
}
