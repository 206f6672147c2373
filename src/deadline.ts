/** Unwinds a solver whose deadline has passed. */
export class OutOfTime extends Error {}

/** The clock only ever stops work. It never chooses between methods, so a finished answer is the same anywhere. */
export class Deadline {
  private constructor(
    private readonly end: number,
    private readonly record: { missed: boolean },
  ) {}

  static after(milliseconds: number, start = performance.now()): Deadline {
    return new Deadline(start + milliseconds, { missed: false });
  }

  get remainingMs(): number {
    return Math.max(0, this.end - performance.now());
  }

  /** Whether any work was cut short by this deadline or by a share of it. */
  get missed(): boolean {
    return this.record.missed;
  }

  hasPassed(): boolean {
    if (performance.now() < this.end) return false;
    return (this.record.missed = true);
  }

  check(): void {
    if (this.hasPassed()) throw new OutOfTime();
  }

  /** For a solver that keeps its own clock. */
  expire(): never {
    this.record.missed = true;
    throw new OutOfTime();
  }

  /** An earlier deadline, which leaves the rest of the time to later steps. */
  share(fraction: number): Deadline {
    return new Deadline(performance.now() + this.remainingMs * fraction, this.record);
  }
}

/** The result of `work`, or undefined when it ran out of time. */
export function unlessOutOfTime<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutOfTime) return undefined;
    throw error;
  }
}

/** Says whether the clock cut this very work short, whatever it did to earlier work. */
export function notingIfCutShort<T>(deadline: Deadline, work: (own: Deadline) => T): { result: T; wasCut: boolean } {
  const own = Deadline.after(deadline.remainingMs);
  try {
    return { result: work(own), wasCut: own.missed };
  } finally {
    if (own.missed) unlessOutOfTime(() => deadline.expire());
  }
}

/** Throws `OutOfTime` where the work would settle for the best that it found. */
export function finishOrThrow<T>(deadline: Deadline, work: (own: Deadline) => T): T {
  deadline.check();
  const { result, wasCut } = notingIfCutShort(deadline, work);
  return wasCut ? deadline.expire() : result;
}
