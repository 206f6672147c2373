import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A byte address in the kernel's memory. */
export type Pointer = number;

type Procedure = (...args: number[]) => void;
type KernelFunction = (...args: number[]) => number;

/** The functions that kernel/index.ts exports. Each is described where it is written. */
interface Routines {
  memory: WebAssembly.Memory;
  bar: Procedure;
  branch: KernelFunction;
  sift: KernelFunction;
  tune: Procedure;
  countGains: KernelFunction;
  fillBitsets: Procedure;
  fillMatrix: Procedure;
  fillStrip: Procedure;
  gatherGains: Procedure;
  initFrame: Procedure;
  initScratch: Procedure;
  subtractCovered: Procedure;
  takeWork: KernelFunction;
}

const CONSTANTS = [
  'CLOSED',
  'FRAME_BYTES',
  'COLUMN_COUNT_OFFSET',
  'ROW_COUNT_OFFSET',
  'PICKS_OFFSET',
  'STRIDE_OFFSET',
  'SCRATCH_BYTES',
  'SCRATCH_ARRAYS',
] as const;

type Constants = Readonly<Record<(typeof CONSTANTS)[number], number>>;

/** The election needs more memory than the search may take. */
export class TooLargeToSearch extends Error {}

const PAGE_BYTES = 2 ** 16;
const REUSED_BYTES = 2 ** 24;
const ALIGNMENT = 64;

let compiled: WebAssembly.Module | undefined;
let idle: Kernel | undefined;
let mostBytes = 2 ** 30;

/** For a thread that has less memory to spare. */
export function limitSearchMemory(bytes: number): void {
  mostBytes = bytes;
}

/** A WebAssembly instance with a bump allocator. Allocating may replace the views, so never keep one. */
export class Kernel {
  readonly routines: Routines;
  /** The kernel's exported constants, copied since a WebAssembly global is slow to read. */
  readonly constants: Constants;
  ints = new Int32Array();
  floats = new Float32Array();
  private used = ALIGNMENT;

  private constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('#kernel.wasm')));
    const { exports } = new WebAssembly.Instance(compiled);
    this.routines = exports as unknown as Routines;
    this.constants = Object.fromEntries(
      CONSTANTS.map((name) => [name, Number((exports[name] as WebAssembly.Global).value)]),
    ) as Constants;
  }

  /** Lends a kernel with zeroed memory. A small one is reused, since a new instance costs more than a small solve. */
  static lend<T>(work: (kernel: Kernel) => T): T {
    const kernel = idle ?? new Kernel();
    idle = undefined;
    try {
      return work(kernel);
    } finally {
      if (kernel.ints.byteLength <= REUSED_BYTES) {
        kernel.ints.fill(0, 0, kernel.used >> 2);
        kernel.used = ALIGNMENT;
        kernel.routines.takeWork();
        idle = kernel;
      }
    }
  }

  allocate(bytes: number): Pointer {
    const pointer = this.used;
    const end = pointer + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (end > mostBytes) throw new TooLargeToSearch();
    this.used = end;
    if (end > this.ints.byteLength) {
      const { memory } = this.routines;
      const wanted = Math.min(mostBytes, Math.max(end, 2 * memory.buffer.byteLength));
      memory.grow(Math.ceil((wanted - memory.buffer.byteLength) / PAGE_BYTES));
      this.ints = new Int32Array(memory.buffer);
      this.floats = new Float32Array(memory.buffer);
    }
    return pointer;
  }

  store(values: ArrayLike<number>): Pointer {
    const pointer = this.allocate(4 * values.length);
    this.ints.set(values, pointer >> 2);
    return pointer;
  }
}

/** The bytes of an array of 32-bit values, padded as the kernel's vector loops expect. */
export function paddedBytes(length: number): number {
  return 4 * ((length + 15) & ~15);
}
