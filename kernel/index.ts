// The search's hot loops, in AssemblyScript. src/groups/search/kernel.ts types these exports and owns the memory.
export { bar, branch, sift, tune } from './bounds';
export { countGains, fillBitsets } from './bitsets';
export { fillMatrix, fillStrip, gatherGains, subtractCovered } from './matrix';
export { takeWork } from './memory';
