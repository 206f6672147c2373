import { range } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import { ROOT, type Tree } from '../groups/tree-representation.js';

/** A range of influence on a line, both ends included. */
export interface Interval {
  readonly from: number;
  readonly to: number;
}

/** 1D-VCR (Appendix B): a voter approves the candidates whose interval meets their own. */
export function approvedBy(voter: Interval, candidates: readonly Interval[]): Candidate[] {
  return range(candidates.length).filter((c) => candidates[c].from <= voter.to && voter.from <= candidates[c].to);
}

/**
 * Proposition 2: the candidates whose intervals are nested in no other form a path from left to right. Each of the
 * rest hangs below the deepest candidate whose interval holds its own. Takes O(m²).
 */
export function treeOfIntervals(candidates: readonly Interval[]): Tree {
  // In this order, every interval comes after those that hold it.
  const order = range(candidates.length).sort(
    (a, b) => candidates[a].from - candidates[b].from || candidates[b].to - candidates[a].to,
  );
  const parents = new Int32Array(order.length);
  const levels = new Int32Array(order.length);
  let endOfPath = ROOT;
  order.forEach((candidate, place) => {
    const holders = order.slice(0, place).filter((other) => isNested(candidates[candidate], candidates[other]));
    if (holders.length === 0) {
      [parents[candidate], endOfPath] = [endOfPath, candidate];
      return;
    }
    parents[candidate] = holders.reduce((deepest, holder) => (levels[holder] > levels[deepest] ? holder : deepest));
    levels[candidate] = levels[parents[candidate]] + 1;
  });
  return { order, parents };
}

function isNested(inner: Interval, outer: Interval): boolean {
  return outer.from <= inner.from && inner.to <= outer.to && (outer.from < inner.from || inner.to < outer.to);
}
