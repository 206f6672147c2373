// Only this file knows how the structs are laid out. The caller allocates them, and asks here for sizes and offsets.

/** The header of a node. */
@unmanaged
export class KernelNode {
  columnCount: i32;
  rowCount: i32;
  picks: i32;
  /** Bytes from one row of `gains` to the next. */
  stride: i32;
  columns: usize;
  gains: usize;
  /** A whole number for each row. */
  weights: usize;
  /** For each column, the mean of its gains under `weights`. */
  scores: usize;
  scratch: Scratch;
}

/** The working space that all frames share. Every field from `top` on is an array, and all are equally long. */
@unmanaged
class Scratch {
  /** Just below 1, by more than the rounding error of any sum here. Only a sum below it prunes. */
  enough: f32;
  top: usize;
  topColumns: usize;
  trial: usize;
  trialScores: usize;
  direction: usize;
  activeRows: usize;
  activeWeights: usize;
  /** For each column, in how many rounds of the last tuning it was among the best picks. */
  usage: usize;
}

export const FRAME_BYTES = offsetof<KernelNode>();
export const COLUMN_COUNT_OFFSET = offsetof<KernelNode>('columnCount');
export const ROW_COUNT_OFFSET = offsetof<KernelNode>('rowCount');
export const PICKS_OFFSET = offsetof<KernelNode>('picks');
export const STRIDE_OFFSET = offsetof<KernelNode>('stride');

export function initFrame(
  frame: KernelNode,
  columns: usize,
  gains: usize,
  weights: usize,
  scores: usize,
  scratch: Scratch,
): void {
  frame.columns = columns;
  frame.gains = gains;
  frame.weights = weights;
  frame.scores = scores;
  frame.scratch = scratch;
}

export const SCRATCH_BYTES = offsetof<Scratch>();
export const SCRATCH_ARRAYS = (SCRATCH_BYTES - offsetof<Scratch>('top')) / sizeof<usize>();

/** Cuts `block` into the SCRATCH_ARRAYS arrays, each of `arrayBytes`. */
export function initScratch(scratch: Scratch, block: usize, arrayBytes: usize, enough: f32): void {
  scratch.enough = enough;
  const fields = changetype<usize>(scratch) + offsetof<Scratch>('top');
  for (let i: usize = 0; i < SCRATCH_ARRAYS; i++) store<usize>(fields + i * sizeof<usize>(), block + i * arrayBytes);
}
