import type { RoundedCover } from '../rounded-cover.js';
import type { Kernel, Pointer } from './kernel.js';
import { storeBallots, wordsFor, type SharedSupport } from './shared-support.js';

/** Shared support by popcount, with a bit for each voter. Best for dense ballots without weights. */
export class VoterBitsets implements SharedSupport {
  private readonly words: Int32Array;
  private readonly blocks: Int32Array;
  private readonly picks: Pointer;
  private readonly uncovered: Pointer;

  constructor(
    private readonly kernel: Kernel,
    private readonly cover: RoundedCover,
  ) {
    const { starts, items, weights, supportersOf } = storeBallots(kernel, cover);
    this.words = cover.supports.map(wordsFor);
    this.blocks = this.words.map((words) => kernel.allocate(8 * words * cover.columns.length));
    this.picks = kernel.allocate(4 * cover.columns.length);
    this.uncovered = kernel.allocate(8 * Math.max(...this.words));
    this.blocks.forEach((block, row) => {
      const ballotCount = cover.supporters.sizeOf(row);
      kernel.routines.fillBitsets(block, this.words[row], supportersOf(row), ballotCount, starts, items, weights);
    });
  }

  pick(depth: number, column: number): void {
    this.kernel.ints[(this.picks >> 2) + depth] = column;
  }

  measure(depth: number, row: number, columns: Pointer, count: number, gains: Pointer): boolean {
    const { blocks, words, picks, uncovered, cover } = this;
    const { countGains } = this.kernel.routines;
    return (
      countGains(blocks[row], words[row], row, cover.slacks[row], picks, depth, uncovered, columns, count, gains) > 0
    );
  }
}
