import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import type { ExperimentAnswer, ExperimentRequest } from '../../openapi/experiments.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { errorOf } from '../../workers/order.js';
import { Pool } from '../../workers/pool.js';
import { TASKS } from '../../workers/tasks/index.js';
import { readConfig } from '../config.js';
import { ProgressLine } from '../progress.js';

const A_WEEK_MS = 7 * 24 * 3600 * 1000;

/** The paper's Figures 2 to 4, with the elections at each point for a quick run and in the paper. */
const FIGURES: Record<string, { request: ExperimentRequest; quick: number; full: number }> = {
  2: { request: { experiment: 'threshold', n: 5000 }, quick: 10, full: 1000 },
  3: { request: { experiment: 'greedy', n: 100 }, quick: 20, full: 200 },
  4: { request: { experiment: 'greedy', n: 5000 }, quick: 5, full: 200 },
};

export const figuresCommand = new Command('figures')
  .description("redraw the paper's figures as SVG charts and CSV tables")
  .addArgument(new Argument('[figure...]', 'by default, all').choices(Object.keys(FIGURES)))
  .option('--full', "at the paper's size, which takes about an hour on two cores")
  .option('--elections <count>', 'at each point, for a size in between', Number)
  .option('--out <folder>', 'where to write them', 'figures')
  .action(async (chosen: string[], { full, elections, out }: { full?: boolean; elections?: number; out: string }) => {
    const pool = new Pool(readConfig(process.env).lanes);
    const line = new ProgressLine();
    mkdirSync(out, { recursive: true });
    for (const number of chosen.length > 0 ? chosen : Object.keys(FIGURES)) {
      const figure = FIGURES[number];
      const request = {
        ...figure.request,
        elections: elections ?? (full ? figure.full : figure.quick),
        timeLimitMs: A_WEEK_MS,
      };
      const order = { task: 'experiment', body: Buffer.from(JSON.stringify(request)) } as const;
      const allowance = { limits: DEFAULT_LIMITS, maxTimeMs: A_WEEK_MS };
      const outcome = await pool.carryOut(order, allowance, new AbortController().signal, ({ fraction = 0 }) =>
        line.bar(`Figure ${number}`, fraction),
      );
      line.clear();
      if (!outcome.ok) throw errorOf(outcome.failure);
      const answer = JSON.parse(outcome.body) as ExperimentAnswer;
      const { writers = {} } = TASKS.experimentReport;
      const path = join(out, `figure-${number}`);
      writeFileSync(`${path}.svg`, writers['image/svg+xml'](answer));
      writeFileSync(`${path}.csv`, writers['text/csv'](answer));
      const gaps = answer.largestGaps;
      console.log(
        `${path}.svg${gaps ? `  largest mean gap: GreedyCC ${gaps.greedyCC.toFixed(3)}, GreedyCandidate ${gaps.greedyCandidate.toFixed(3)}` : ''}`,
      );
    }
    await pool.close();
  });
