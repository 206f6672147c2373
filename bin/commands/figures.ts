import { join } from 'node:path';
import { Argument, Command } from 'commander';
import type { ExperimentRequest } from '../../openapi/experiments.js';
import { experimentChart } from '../../operations/output/chart.js';
import { experimentCsv } from '../../operations/experiment.js';
import { gapLines, runWithProgress } from '../experiments.js';
import { makeFolder, save } from '../files.js';
import { help } from '../help.js';
import { words } from '../style.js';
import { print } from '../terminal.js';

/** The paper's Figures 2 to 4, with the elections at each point for a quick run and in the paper. */
const FIGURES: Record<string, { request: ExperimentRequest; quick: number; full: number }> = {
  2: { request: { experiment: 'threshold', n: 5000 }, quick: 10, full: 1000 },
  3: { request: { experiment: 'greedy', n: 100 }, quick: 20, full: 200 },
  4: { request: { experiment: 'greedy', n: 5000 }, quick: 5, full: 200 },
};

export const figuresCommand = new Command('figures')
  .description(help('figures'))
  .addArgument(new Argument('[figure...]', help('figures-chosen')).choices(Object.keys(FIGURES)))
  .option('--full', help('figures-full'))
  .option('--elections <number>', help('figures-elections'), Number)
  .option('--out <folder>', help('figures-out'), 'figures')
  .action(async (chosen: string[], { full, elections, out }: { full?: boolean; elections?: number; out: string }) => {
    makeFolder(out);
    for (const number of chosen.length > 0 ? chosen : Object.keys(FIGURES)) {
      const figure = FIGURES[number];
      const answer = await runWithProgress(words('progress-figure', { number }), {
        ...figure.request,
        elections: elections ?? (full ? figure.full : figure.quick),
      });
      const path = join(out, `figure-${number}`);
      save(`${path}.svg`, experimentChart(answer));
      save(`${path}.csv`, experimentCsv(answer));
      print(`${path}.svg`, ...gapLines(answer));
    }
  });
