import { Argument, Command, Option } from 'commander';
import { ExperimentRequest } from '../../openapi/experiments.js';
import { EXPERIMENTS } from '../../src/research/experiments.js';
import { experimentChart } from '../../operations/output/chart.js';
import { experimentCsv } from '../../operations/experiment.js';
import { gapsIn, runWithProgress } from '../experiments.js';
import { addFlags, given } from '../flags.js';
import { warn } from '../messages.js';
import { print, printJson, write } from '../terminal.js';
import { table } from '../text/layout.js';

const { models, parameters, n, m, k, elections, sizes, seed } = ExperimentRequest.properties;
const FLAGS = { models, parameters, n, m, k, elections, sizes, seed };

const command = new Command('experiment')
  .description("run one of the paper's experiments")
  .addArgument(
    new Argument('<experiment>', 'how often a random group is justifying, or how large the greedy groups are').choices(
      EXPERIMENTS,
    ),
  )
  .option('--json', 'Print the whole answer as JSON.')
  .addOption(new Option('--csv', 'Print a row for each series at each point.').conflicts('json'))
  .addOption(new Option('--svg', 'Print a chart.').conflicts(['json', 'csv']));

export const experimentCommand = addFlags(command, FLAGS)
  .addHelpText(
    'after',
    `\nBy default n = m = 100, k = 10, and 10 elections at each point.\n\nExample:\n  justify experiment greedy --models ic,2d --elections 50 --svg > chart.svg`,
  )
  .action(async (experiment: string, flags: { json?: boolean; csv?: boolean; svg?: boolean }) => {
    const answer = await runWithProgress('Experiment', { experiment, ...given(flags, FLAGS) });
    if (flags.json) return printJson(answer);
    warn(answer.warnings);
    if (flags.csv ?? flags.svg) return write(flags.csv ? experimentCsv(answer) : experimentChart(answer));
    const rows = answer.rows.map((row) => [
      row.model,
      String(row.parameter),
      row.series,
      row.mean.toFixed(3),
      row.standardDeviation.toFixed(3),
    ]);
    print(...table(['Model', 'Parameter', 'Series', 'Mean', 'Deviation'], rows), ...gapsIn(answer));
  });
