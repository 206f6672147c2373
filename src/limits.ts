import { say, type Message } from '../messages/message.js';
import { worded } from '../messages/worded.js';
import { InputError, type Fault } from './input-error.js';

/** How much input Justify takes. */
export interface Limits {
  bytes: number;
  inflatedBytes: number;
  /** The memory that a text may take once it is parsed. */
  parsedBytes: number;
  /** One answer, in any form. */
  answerBytes: number;
  ballots: number;
  candidates: number;
  weightDigits: number;
  nesting: number;
}

export const DEFAULT_LIMITS: Limits = {
  bytes: 2 ** 28,
  inflatedBytes: 2 ** 28,
  parsedBytes: 2 ** 32,
  answerBytes: 2 ** 28,
  ballots: 2_000_000,
  candidates: 10_000,
  weightDigits: 80,
  nesting: 16,
};

const SETTINGS: Record<keyof Limits, string> = {
  bytes: 'MAX_BYTES',
  inflatedBytes: 'MAX_INFLATED_BYTES',
  parsedBytes: 'WORKER_HEAP_MB',
  answerBytes: 'MAX_ANSWER_BYTES',
  ballots: 'MAX_BALLOTS',
  candidates: 'MAX_CANDIDATES',
  weightDigits: 'MAX_WEIGHT_DIGITS',
  nesting: 'MAX_NESTING',
};

/** The `cure` is one of the catalogue's `limit-cure-…` clauses. */
export function pastLimit(
  limits: Limits,
  limit: keyof Limits,
  place: Omit<Fault, 'message'> = {},
  cure: Message = say('limit-cure-send-less'),
): InputError {
  const said = say('limit-exceeded', { limit, most: limits[limit], cure, setting: SETTINGS[limit] });
  return new InputError('size', 'limit-exceeded', { ...place, ...worded(said) });
}

export function enforce(limits: Limits, name: keyof Limits, amount: number, place?: Omit<Fault, 'message'>): void {
  if (amount > limits[name]) throw pastLimit(limits, name, place);
}
