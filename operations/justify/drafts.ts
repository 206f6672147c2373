import type { Group } from '../../src/groups/group.js';

const QUIET_MS = 300;

/** Passes on the best group so far, but not twice, and not so often that writing drafts slows the search. */
export class Drafts {
  private last?: Group;
  private dueAt = performance.now() + QUIET_MS;

  constructor(private readonly write?: (group: Group) => void) {}

  send(group: Group): void {
    const start = performance.now();
    if (group !== this.last) this.write?.((this.last = group));
    this.dueAt = performance.now() + Math.max(QUIET_MS, 10 * (performance.now() - start));
  }

  sendIfDue(group: Group): void {
    if (group !== this.last && performance.now() >= this.dueAt) this.send(group);
  }
}
