import type { RoundedCover } from '../rounded-cover.js';
import type { Kernel, Pointer } from './kernel.js';

/** Measures the uncovered support that a row shares with each column: the search's hot loop. */
export interface SharedSupport {
  /** Makes `column` the pick that follows the first `depth` picks. */
  pick(depth: number, column: number): void;
  /**
   * Whether the row is violated after the first `depth` picks. If so, `gains` receives for each of the `count`
   * columns the share of the row's deficit that it would cover, at most 1.
   */
  measure(depth: number, row: number, columns: Pointer, count: number, gains: Pointer): boolean;
}

/** The ballots of a cover, in the kernel's memory. */
export interface StoredBallots {
  starts: Pointer;
  items: Pointer;
  weights: Pointer;
  supportersOf: (column: number) => Pointer;
}

export function storeBallots(kernel: Kernel, { approvals, supporters, weights }: RoundedCover): StoredBallots {
  const allSupporters = kernel.store(supporters.items);
  return {
    starts: kernel.store(approvals.starts),
    items: kernel.store(approvals.items),
    weights: kernel.store(weights),
    supportersOf: (column) => allSupporters + 4 * supporters.starts[column],
  };
}

export function wordsFor(bits: number): number {
  return Math.ceil(bits / 64);
}
