import type { RoundedCover } from '../rounded-cover.js';
import { paddedBytes, type Kernel, type Pointer } from './kernel.js';
import { storeBallots, wordsFor, type SharedSupport, type StoredBallots } from './shared-support.js';

interface MatrixAtDepth {
  matrix: Pointer;
  /** Which rows of the matrix belong to the present picks. */
  fresh: Uint8Array;
}

/**
 * Shared support as a matrix for each depth: the one above, less the newly covered ballots. It takes any weights.
 * A row is derived only when asked for, since most nodes close after a few rows.
 */
export class CoApprovalMatrix implements SharedSupport {
  private readonly ballots: StoredBallots;
  private readonly rowBytes: number;
  private readonly levels: MatrixAtDepth[] = [];
  /** Where each row's words start in a strip, and where the last one ends. */
  private readonly offsets: Int32Array;
  private readonly bits: Pointer;
  private readonly strips: Int32Array;
  private readonly pickedStrips: Pointer;

  constructor(
    private readonly kernel: Kernel,
    private readonly cover: RoundedCover,
  ) {
    const { approvals, supporters, columns, deficits } = cover;
    this.ballots = storeBallots(kernel, cover);
    this.rowBytes = paddedBytes(columns.length);
    this.offsets = new Int32Array(deficits.length + 1);
    deficits.forEach((_, row) => (this.offsets[row + 1] = this.offsets[row] + wordsFor(supporters.sizeOf(row))));
    const nextBit = this.offsets.map((offset) => 64 * offset);
    this.bits = kernel.store(approvals.items.map((column) => (column < deficits.length ? nextBit[column]++ : -1)));
    this.strips = new Int32Array(columns.length);
    this.pickedStrips = kernel.allocate(4 * columns.length);
    this.addLevel();
  }

  pick(depth: number, column: number): void {
    const strip = (this.strips[column] ||= this.buildStrip(column));
    if (this.levels.length === depth + 1) this.addLevel();
    this.kernel.ints[(this.pickedStrips >> 2) + depth] = strip;
    this.levels[depth + 1].fresh.fill(0);
  }

  measure(depth: number, row: number, columns: Pointer, count: number, gains: Pointer): boolean {
    const shared = this.rowAt(depth, row);
    const deficit = this.kernel.ints[(shared >> 2) + row] - this.cover.slacks[row];
    if (deficit > 0) this.kernel.routines.gatherGains(shared, deficit, columns, count, gains);
    return deficit > 0;
  }

  private rowAt(depth: number, row: number): Pointer {
    const { matrix, fresh } = this.levels[depth];
    const shared = matrix + row * this.rowBytes;
    if (fresh[row]) return shared;
    fresh[row] = 1;
    const { starts, items, weights, supportersOf } = this.ballots;
    const { fillMatrix, subtractCovered } = this.kernel.routines;
    const ballots = supportersOf(row);
    if (depth === 0) {
      fillMatrix(shared, ballots, this.cover.supporters.sizeOf(row), starts, items, weights);
    } else {
      const { rowBytes, pickedStrips, offsets } = this;
      const parent = this.rowAt(depth - 1, row);
      const words = offsets[row + 1] - offsets[row];
      subtractCovered(
        shared,
        parent,
        rowBytes,
        pickedStrips,
        depth,
        offsets[row],
        words,
        ballots,
        starts,
        items,
        weights,
      );
    }
    return shared;
  }

  private addLevel(): void {
    const rows = this.cover.deficits.length;
    this.levels.push({ matrix: this.kernel.allocate(rows * this.rowBytes), fresh: new Uint8Array(rows) });
  }

  private buildStrip(column: number): Pointer {
    const strip = this.kernel.allocate(8 * this.offsets[this.offsets.length - 1]);
    const { starts, supportersOf } = this.ballots;
    this.kernel.routines.fillStrip(
      strip,
      supportersOf(column),
      this.cover.supporters.sizeOf(column),
      starts,
      this.bits,
    );
    return strip;
  }
}
