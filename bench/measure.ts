const WARM_UP_MS = 300;

/** One line of the report: a ratio of two things measured side by side, and its target. */
export interface Figure {
  work: string;
  measured: string;
  ratio: number;
  atMost?: number;
  atLeast?: number;
}

export interface Settings {
  /** A folder of real election files, to measure beside the generated ones. */
  data?: string;
  /** A folder with another build of Justify, to compare the command's start with. */
  baseline?: string;
}

export type Section = (settings: Settings) => Promise<Figure[]>;

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of several runs. Those that warm the compiler up are left out, unless the first is long. */
export async function medianMs(work: () => unknown, runs = 7, longMs = 3000): Promise<number> {
  const first = await timed(work);
  if (first > longMs) return first;
  for (let warming = first; warming < WARM_UP_MS;) warming += await timed(work);
  const times: number[] = [];
  while (times.length < runs) times.push(await timed(work));
  return median(times);
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

export async function compare(
  work: string,
  ours: () => unknown,
  baseline: () => unknown,
  atMost: number,
): Promise<Figure> {
  const [baselineMs, oursMs] = [await medianMs(baseline), await medianMs(ours)];
  return {
    work,
    measured: `${rounded(oursMs)} ms against ${rounded(baselineMs)} ms`,
    ratio: oursMs / baselineMs,
    atMost,
  };
}
