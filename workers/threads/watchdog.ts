/** Justify's own code gets this many times the grace, in computing time, which a busy host cannot use up. */
const OWN_CODE_GRACE_FACTOR = 30;

/** Ends work that is past its time limit, if a draft can stand in for it or if an outside solver is stuck. */
export class Watchdog {
  /** Shared with the thread. See `countSolverCallsIn`. */
  readonly solverCalls = new Int32Array(new SharedArrayBuffer(4));
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly graceMs: number,
    private readonly end: () => void,
  ) {}

  set(remainingMs: number, hasDraft: boolean): void {
    this.stop();
    // With an answer in hand, there is less reason to wait.
    this.timer = hasDraft
      ? setTimeout(this.end, remainingMs + this.graceMs / 5)
      : setTimeout(() => this.watch(computedMs() + OWN_CODE_GRACE_FACTOR * this.graceMs), remainingMs);
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private watch(mostComputedMs: number): void {
    const before = Atomics.load(this.solverCalls, 0);
    this.timer = setTimeout(() => {
      const isStuck = before % 2 === 1 && Atomics.load(this.solverCalls, 0) === before;
      if (isStuck || computedMs() > mostComputedMs) this.end();
      else this.watch(mostComputedMs);
    }, this.graceMs);
  }
}

function computedMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
