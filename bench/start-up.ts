import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { median, rounded, timed, type Figure, type Section } from './measure.js';
import { COMMAND } from './processes.js';

const RUNS = 15;
const SOLVE = ['solve', 'examples/village.csv', '-k', '4'];

/** The command on a small file, where loading the program is nearly all of the work. */
export const startUp: Section = async ({ baseline }) => {
  const figures = [await against('an empty Node program', ['--eval', ''])];
  if (baseline) figures.push({ ...(await against('the baseline', [join(baseline, COMMAND), ...SOLVE])), atMost: 1 });
  return figures;
};

/** The two take turns, so that a busy moment slows both. */
async function against(name: string, args: string[]): Promise<Figure> {
  const run = (given: string[]): Promise<number> =>
    timed(() => execFileSync(process.execPath, given, { stdio: 'pipe' }));
  const ours: number[] = [];
  const theirs: number[] = [];
  while (ours.length < RUNS) {
    ours.push(await run([COMMAND, ...SOLVE]));
    theirs.push(await run(args));
  }
  return {
    work: `solving a small file ÷ ${name}`,
    measured: `${rounded(median(ours))} ms against ${rounded(median(theirs))} ms`,
    ratio: median(ours) / median(theirs),
  };
}
