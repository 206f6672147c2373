/** The ways in which a check ends early: something is false, or time or room runs out. */
import type { CheckFinding, CheckLimits, CheckOptions, CheckProgress, Falsehoods, Unverified } from './verdict.js';

const DEFAULT_LIMITS: CheckLimits = { ballots: 5_000_000, candidates: 100_000, digits: 200 };
const MAX_NUMBERS = 30_000_000;

class Stop extends Error {
  constructor(readonly finding: CheckFinding) {
    super(finding.code);
  }
}

type Failures = Falsehoods & Unverified;

export function stop<Code extends keyof Failures>(code: Code, data: Failures[Code]): never {
  throw new Stop({ verified: false, code, data } as CheckFinding);
}

/** Runs a check, and returns the finding that stopped it, if one did. */
export function stoppedBy(check: () => void): CheckFinding | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof Stop) return error.finding;
    // This is how JavaScript refuses a number, text or list that is too long for it.
    if (!(error instanceof RangeError)) throw error;
    return { verified: false, code: 'too-large', data: { what: 'numbers', limit: MAX_NUMBERS } };
  }
}

/** Called before building something whose size the input can multiply. */
export function needRoomFor(numbers: number): void {
  if (numbers > MAX_NUMBERS) stop('too-large', { what: 'numbers', limit: MAX_NUMBERS });
}

export class Watch {
  constructor(private readonly options: CheckOptions) {}

  tick(): void {
    if (this.options.isLate?.()) stop('out-of-time', {});
  }

  report(progress: CheckProgress): void {
    this.options.onProgress?.(progress);
    this.tick();
  }

  allow(what: keyof CheckLimits, count: number): void {
    const limit = this.options.limits?.[what] ?? DEFAULT_LIMITS[what];
    if (count > limit) stop('too-large', { what, limit });
  }
}
