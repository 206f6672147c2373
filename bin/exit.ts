import { InputError } from '../src/input-error.js';

export const EXIT = { ok: 0, failed: 1, badInput: 2, undecided: 3, broken: 4 } as const;

/** A mistake on the command line, or a file that it names. */
export class UsageError extends Error {}

export function exitCodeOf(error: unknown): number {
  if (error instanceof InputError) return error.code === 'undecided' ? EXIT.undecided : EXIT.badInput;
  return error instanceof UsageError ? EXIT.badInput : EXIT.broken;
}
