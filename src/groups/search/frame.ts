import { range } from '../../arithmetic.js';
import { paddedBytes, type Kernel, type Pointer } from './kernel.js';

const [COLUMN_COUNT, ROW_COUNT, PICKS, STRIDE] = [0, 1, 2, 3];

/** The rows that a node should load, most promising first, with the weights to start from. */
export interface Agenda {
  readonly rows: Int32Array;
  readonly weights: Float32Array;
  length: number;
  /** How many rows have a weight. They often close the node alone. */
  weighted: number;
}

export function newAgenda(rowCount: number): Agenda {
  return { rows: new Int32Array(range(rowCount)), weights: new Float32Array(rowCount), length: rowCount, weighted: 0 };
}

/** The working space that all frames share: `Scratch` in kernel/bounds.ts. */
export function allocateScratch(kernel: Kernel, columnCount: number): Pointer {
  const arrays = range(8).map(() => kernel.allocate(paddedBytes(columnCount + 1)));
  const scratch = kernel.store([0, ...arrays]);
  // A sum has fewer than 2·columnCount + 8 roundings, each of at most 2^−24. The margin is twice that.
  kernel.floats[scratch >> 2] = 1 - (columnCount + 16) * 2 ** -22;
  return scratch;
}

/** One node of the search: its open columns, its violated rows and their gains. `Frame` in kernel/bounds.ts. */
export class Frame {
  readonly header: Pointer;
  readonly columns: Pointer;
  readonly scores: Pointer;
  /** Which row of the cover each loaded row is. */
  private readonly rows: Int32Array;
  private readonly gains: Pointer;
  private readonly weights: Pointer;
  private readonly agenda: Agenda;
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
    this.header = kernel.store([0, 0, 0, 0, this.columns, this.gains, this.weights, this.scores, scratch]);
    this.rows = new Int32Array(rowCount);
    this.agenda = newAgenda(rowCount);
  }

  get columnCount(): number {
    return this.kernel.ints[(this.header >> 2) + COLUMN_COUNT];
  }

  get rowCount(): number {
    return this.kernel.ints[(this.header >> 2) + ROW_COUNT];
  }

  get picks(): number {
    return this.kernel.ints[(this.header >> 2) + PICKS];
  }

  /** Where the gains of the next row go. */
  get nextGains(): Pointer {
    return this.gains + this.rowCount * this.stride;
  }

  open(columns: Pointer, count: number, picks: number): void {
    const { ints } = this.kernel;
    const header = this.header >> 2;
    ints.copyWithin(this.columns >> 2, columns >> 2, (columns >> 2) + count);
    ints[header + COLUMN_COUNT] = count;
    ints[header + ROW_COUNT] = 0;
    ints[header + PICKS] = picks;
    ints[header + STRIDE] = this.stride = paddedBytes(count);
  }

  /** Keeps the gains at `nextGains` as those of `row`. */
  keepRow(row: number, weight: number): void {
    const slot = this.kernel.ints[(this.header >> 2) + ROW_COUNT]++;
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
  agendaForChild(): Agenda {
    const { agenda, rowCount } = this;
    const { rows, weights } = agenda;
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
    agenda.length = rowCount;
    agenda.weighted = weighted;
    return agenda;
  }
}
