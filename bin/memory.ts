import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { join } from 'node:path';

export const LEAST_MEMORY_MB = 512;
export const DEFAULT_HEAP_MB = 4096;
export const LEAST_HEAP_MB = 64;
const MOST_SEARCH_MB = 1024;
/** The main thread at work. */
const PROCESS_MB = 130;
/** A thread that has loaded its code and HiGHS. */
const THREAD_MB = 25;
/** Heaps are sized for this many of the largest requests at once. The memory guard steps in if more do not fit. */
const MOST_SHARES = 2;

/** The container's memory limit, by cgroup v2 or v1, or else as Node sees it. Undefined if there is none. */
export function containerMemoryMb(
  cgroup = '/sys/fs/cgroup',
  constrained: number | undefined = process.constrainedMemory(),
  installed = totalmem(),
): number | undefined {
  const read = (name: string): number => {
    try {
      return Number(readFileSync(join(cgroup, name), 'utf8'));
    } catch {
      return 0;
    }
  };
  // "No limit" is written as "max", or as a huge number.
  const limits = [read('memory.max'), read('memory/memory.limit_in_bytes'), constrained].filter(
    (bytes) => bytes > 0 && bytes < installed,
  );
  return limits.length > 0 ? Math.floor(Math.min(...limits) / 2 ** 20) : undefined;
}

/** A thread for each gigabyte, since more would each be too small for a large election. */
export function threadsWithin(memoryMb = Infinity): number {
  return Math.max(1, Math.floor(memoryMb / 1024));
}

/** What each thread may take, where `working` of them take large requests, and `quick` only small ones. */
export function shareOut(
  memoryMb: number | undefined,
  working: number,
  quick: number,
): { heapMb: number; searchMb: number } {
  const free = (memoryMb ?? Infinity) - PROCESS_MB - THREAD_MB * (working + quick);
  const share = free / Math.min(MOST_SHARES, working);
  const part = (fraction: number, least: number, most: number): number =>
    Math.max(least, Math.min(most, 16 * Math.floor((share * fraction) / 16)));
  // The remainder is for young objects, bodies, answers and HiGHS.
  return { heapMb: part(0.65, LEAST_HEAP_MB, DEFAULT_HEAP_MB), searchMb: part(0.25, 16, MOST_SEARCH_MB) };
}
