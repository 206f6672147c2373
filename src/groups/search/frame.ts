import { range } from '../../arithmetic.js';
import { paddedBytes, type Kernel, type Pointer } from './kernel.js';

/** The rows that a node should load, most promising first, with the weights to start from. */
export interface RowRanking {
  readonly rows: Int32Array;
  readonly weights: Float32Array;
  length: number;
  /** How many rows have a weight. They often close the node alone. */
  weighted: number;
}

export function newRowRanking(rowCount: number): RowRanking {
  return { rows: new Int32Array(range(rowCount)), weights: new Float32Array(rowCount), length: rowCount, weighted: 0 };
}

/** The working space that all frames share: `Scratch` in kernel/structs.ts. */
export function allocateScratch(kernel: Kernel, columnCount: number): Pointer {
  const arrayBytes = paddedBytes(columnCount + 1);
  const block = kernel.allocate(kernel.constants.SCRATCH_ARRAYS * arrayBytes);
  const scratch = kernel.allocate(kernel.constants.SCRATCH_BYTES);
  // A sum has fewer than 2·columnCount + 8 roundings, each of at most 2^−24. The margin is twice that.
  kernel.routines.initScratch(scratch, block, arrayBytes, 1 - (columnCount + 16) * 2 ** -22);
  return scratch;
}

/** One node of the search: its open columns, its violated rows and their gains. `KernelNode` in kernel/structs.ts. */
export class CoverNode {
  readonly header: Pointer;
  readonly columns: Pointer;
  readonly scores: Pointer;
  /** Which row of the cover each loaded row is. */
  private readonly rows: Int32Array;
  private readonly gains: Pointer;
  private readonly weights: Pointer;
  private readonly ranking: RowRanking;
  /** Where the header's counts are in `kernel.ints`. */
  private readonly fields: Readonly<Record<'columnCount' | 'rowCount' | 'picks' | 'stride', number>>;
  private stride = 0;

  constructor(
    private readonly kernel: Kernel,
    rowCount: number,
    columnCount: number,
    scratch: Pointer,
  ) {
    this.columns = kernel.allocate(paddedBytes(columnCount));
    this.gains = kernel.allocate(rowCount * paddedBytes(columnCount));
    this.weights = kernel.allocate(paddedBytes(rowCount));
    this.scores = kernel.allocate(paddedBytes(columnCount));
    const { constants } = kernel;
    this.header = kernel.allocate(constants.FRAME_BYTES);
    kernel.routines.initFrame(this.header, this.columns, this.gains, this.weights, this.scores, scratch);
    this.fields = {
      columnCount: (this.header + constants.COLUMN_COUNT_OFFSET) >> 2,
      rowCount: (this.header + constants.ROW_COUNT_OFFSET) >> 2,
      picks: (this.header + constants.PICKS_OFFSET) >> 2,
      stride: (this.header + constants.STRIDE_OFFSET) >> 2,
    };
    this.rows = new Int32Array(rowCount);
    this.ranking = newRowRanking(rowCount);
  }

  get columnCount(): number {
    return this.kernel.ints[this.fields.columnCount];
  }

  get rowCount(): number {
    return this.kernel.ints[this.fields.rowCount];
  }

  get picks(): number {
    return this.kernel.ints[this.fields.picks];
  }

  /** Where the gains of the next row go. */
  get nextGains(): Pointer {
    return this.gains + this.rowCount * this.stride;
  }

  open(columns: Pointer, count: number, picks: number): void {
    const { ints } = this.kernel;
    ints.copyWithin(this.columns >> 2, columns >> 2, (columns >> 2) + count);
    ints[this.fields.columnCount] = count;
    ints[this.fields.rowCount] = 0;
    ints[this.fields.picks] = picks;
    ints[this.fields.stride] = this.stride = paddedBytes(count);
  }

  /** Keeps the gains at `nextGains` as those of `row`. */
  keepRow(row: number, weight: number): void {
    const slot = this.kernel.ints[this.fields.rowCount]++;
    this.rows[slot] = row;
    this.kernel.floats[(this.weights >> 2) + slot] = weight;
  }

  columnAt(position: number): number {
    return this.kernel.ints[(this.columns >> 2) + position];
  }

  weightedRows(): [rows: number[], weights: number[]] {
    const slots = range(this.rowCount).filter((slot) => this.weightAt(slot) > 0);
    return [slots.map((slot) => this.rows[slot]), slots.map((slot) => this.weightAt(slot))];
  }

  private weightAt(slot: number): number {
    return this.kernel.floats[(this.weights >> 2) + slot];
  }

  /** This node's rows for a child, heaviest first. A row that is satisfied here stays so below. */
  rankingForChild(): RowRanking {
    const { ranking, rowCount } = this;
    const { rows, weights } = ranking;
    let [weighted, rest] = [0, rowCount];
    for (let slot = 0; slot < rowCount; slot++) {
      const weight = this.weightAt(slot);
      let at = weight > 0 ? weighted++ : --rest;
      for (; weight > 0 && at > 0 && weights[at - 1] < weight; at--) {
        rows[at] = rows[at - 1];
        weights[at] = weights[at - 1];
      }
      rows[at] = this.rows[slot];
      weights[at] = weight;
    }
    ranking.length = rowCount;
    ranking.weighted = weighted;
    return ranking;
  }
}
