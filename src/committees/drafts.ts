const QUIET_MS = 300;

/** Says when a draft is worth writing: not twice of the same thing, and not so often that it slows the search. */
export class Drafts {
  private last?: object;
  private dueAt = performance.now() + QUIET_MS;

  send(subject: object, write: () => void): void {
    const start = performance.now();
    this.last = subject;
    write();
    this.dueAt = performance.now() + Math.max(QUIET_MS, 10 * (performance.now() - start));
  }

  sendIfDue(subject: object, write: () => void): void {
    if (subject !== this.last && performance.now() >= this.dueAt) this.send(subject, write);
  }
}
