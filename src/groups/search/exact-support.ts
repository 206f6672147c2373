import { least } from '../../arithmetic.js';
import { Coverage } from '../../election/coverage.js';
import type { Candidate } from '../../election/election.js';
import type { Reduction } from '../reduction.js';
import type { Kernel, Pointer } from './kernel.js';
import { paddedBytes } from './kernel.js';
import type { SharedSupport } from './shared-support.js';

/** Shared support in exact arithmetic, for picks that satisfy every rounded row. It is slow, and seldom needed. */
export function exactSupport(
  kernel: Kernel,
  cover: Reduction,
  members: readonly Candidate[],
): Pick<SharedSupport, 'measure'> {
  const coverage = new Coverage(cover.election, members);
  return {
    measure(_depth: number, row: number, columns: Pointer, count: number, gains: Pointer): boolean {
      const deficit = coverage.deficit(cover.columns[row]);
      if (deficit <= 0n) return false;
      const shared = coverage.sharedWith(cover.columns[row]);
      kernel.floats.fill(0, gains >> 2, (gains + paddedBytes(count)) >> 2);
      for (let i = 0; i < count; i++) {
        const candidate = cover.columns[kernel.ints[(columns >> 2) + i]];
        kernel.floats[(gains >> 2) + i] = Number(least(shared.of(candidate), deficit)) / Number(deficit);
      }
      return true;
    },
  };
}
