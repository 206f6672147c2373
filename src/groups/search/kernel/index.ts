// The search's hot loops, in AssemblyScript. ../kernel.ts types these exports and owns the memory.
export { bar, branch, CLOSED, sift, tune } from './bounds';
export { countGains, fillBitsets } from './bitsets';
export { fillMatrix, fillStrip, gatherGains, subtractCovered } from './matrix';
export { takeWork } from './memory';
export {
  COLUMN_COUNT_OFFSET,
  FRAME_BYTES,
  initFrame,
  initScratch,
  PICKS_OFFSET,
  ROW_COUNT_OFFSET,
  SCRATCH_ARRAYS,
  SCRATCH_BYTES,
  STRIDE_OFFSET,
} from './structs';
