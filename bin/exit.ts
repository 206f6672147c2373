import { InputError } from '../src/input-error.js';

export const EXIT = { ok: 0, failed: 1, badInput: 2, undecided: 3, broken: 4 } as const;

export const EXIT_HELP = `
Exit codes:
  0  done
  1  a check or an audit failed, or no committee meets the requirements
  2  bad input, or a file that cannot be read or written
  3  undecided: time ran out, or a record is valid but not proved
  4  Justify itself failed`;

/** A mistake on the command line, or a file that it names. */
export class UsageError extends Error {}

export function exitCodeOf(error: unknown): number {
  if (error instanceof InputError) return error.code === 'undecided' ? EXIT.undecided : EXIT.badInput;
  return error instanceof UsageError ? EXIT.badInput : EXIT.broken;
}
