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

const WORDS: Record<keyof Limits, [what: string, setting: string]> = {
  bytes: ['bytes', 'MAX_BYTES'],
  inflatedBytes: ['bytes once unpacked', 'MAX_INFLATED_BYTES'],
  parsedBytes: ['bytes of memory once parsed', 'WORKER_HEAP_MB'],
  answerBytes: ['bytes in an answer', 'MAX_ANSWER_BYTES'],
  ballots: ['ballots', 'MAX_BALLOTS'],
  candidates: ['candidates', 'MAX_CANDIDATES'],
  weightDigits: ['digits in a number', 'MAX_WEIGHT_DIGITS'],
  nesting: ['levels of nesting', 'MAX_NESTING'],
};

export function pastLimit(
  limits: Limits,
  name: keyof Limits,
  place: Omit<Fault, 'message'> = {},
  cure = 'Send less',
): InputError {
  const [what, setting] = WORDS[name];
  const message = `The limit is ${limits[name].toLocaleString('en-US')} ${what}. ${cure}, or raise ${setting}.`;
  return new InputError('size', 'limit-exceeded', { ...place, message });
}

export function enforce(limits: Limits, name: keyof Limits, amount: number, place?: Omit<Fault, 'message'>): void {
  if (amount > limits[name]) throw pastLimit(limits, name, place);
}
