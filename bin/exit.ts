import { InputError } from '../src/input-error.js';
import { withFlags } from './terminal.js';

export const EXIT = { ok: 0, failed: 1, badInput: 2, undecided: 3, broken: 4 } as const;

export const EXIT_HELP = `
Exit codes:
  0  done
  1  an audit, a record or a certificate failed, or no committee meets the rules
  2  bad input, or a file that cannot be read or written
  3  undecided: time ran out, or a record is valid but not proved
  4  Justify itself failed`;

/** A mistake on the command line, or a file that it names. */
export class UsageError extends Error {}

/** An error as one line in the command's own terms, with its exit code. */
export function explainError(error: unknown): { message: string; exitCode: number } {
  const isBadInput = error instanceof InputError || error instanceof UsageError;
  const [line] = (error as Error).message.split('\n');
  const isUndecided = error instanceof InputError && error.code === 'undecided';
  const exitCode = isUndecided ? EXIT.undecided : isBadInput ? EXIT.badInput : EXIT.broken;
  return { message: withFlags(line).replace(/^\/\w+: (?=-)/, ''), exitCode };
}
