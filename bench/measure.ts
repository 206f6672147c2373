export function timed<T>(work: () => T): [milliseconds: number, result: T] {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** The median of several runs. The first also warms the compiler up, and is left out unless it is long. */
export function medianMs(work: () => unknown, runs = 5): number {
  const [first] = timed(work);
  if (first > 2000) return first;
  const times = Array.from({ length: runs }, () => timed(work)[0]).sort((a, b) => a - b);
  return times[runs >> 1];
}

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
