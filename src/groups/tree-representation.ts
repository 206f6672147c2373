import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';

export const ROOT = -1;

/** A tree on the candidates in which every ballot is connected (section 4.3). */
export interface Tree {
  /** Every candidate, each after its parent. */
  readonly order: readonly Candidate[];
  readonly parents: Int32Array;
}

/**
 * Weigh each pair of candidates by the ballots that approve both. If any tree representation exists, every
 * maximum spanning tree is one. So Prim's algorithm may stop at the first ballot that it would disconnect.
 * Takes O(m² + Σ|ballot|²).
 */
export function findTree({ candidates, approvals, supporters }: Election, deadline: Deadline): Tree | null {
  const m = candidates.length;
  const { starts, items } = approvals;
  const parents = new Int32Array(m);
  const attachment = new Int32Array(m);
  const together = new Int32Array(m);
  const touched = new Uint8Array(approvals.length);
  const placed = new Uint8Array(m);
  const order: Candidate[] = [];
  parents[0] = ROOT;
  for (let next = 0; next >= 0;) {
    deadline.check();
    const node = next;
    let touchedBefore = 0;
    together.fill(0);
    for (const ballot of supporters.at(node)) {
      touchedBefore += touched[ballot];
      touched[ballot] = 1;
      for (let i = starts[ballot]; i < starts[ballot + 1]; i++) together[items[i]]++;
    }
    // Each ballot that already has a part in the tree must reach it through the parent.
    if (touchedBefore !== attachment[node]) return null;
    placed[node] = 1;
    order.push(node);
    next = -1;
    for (let c = 0; c < m; c++) {
      if (placed[c]) continue;
      if (together[c] > attachment[c]) [attachment[c], parents[c]] = [together[c], node];
      if (next < 0 || attachment[c] > attachment[next]) next = c;
    }
  }
  return { order, parents };
}
