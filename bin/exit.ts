export const EXIT = { ok: 0, failed: 1, badInput: 2, undecided: 3, broken: 4 } as const;

export const EXIT_HELP = `
Exit codes:
  0  done
  1  an audit or a certificate failed, or no committee meets the rules
  2  bad input, or a file that cannot be read or written
  3  time ran out before there was an answer
  4  Justify itself failed`;

/** A mistake on the command line, or a file that it names. */
export class UsageError extends Error {}
