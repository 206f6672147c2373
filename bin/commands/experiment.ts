import { Argument, Command, Option } from 'commander';
import { ExperimentRequest } from '../../openapi/experiments.js';
import { EXPERIMENTS } from '../../src/research/experiments.js';
import { experimentChart } from '../../operations/output/chart.js';
import { experimentCsv } from '../../operations/experiment.js';
import { gapLines, runWithProgress } from '../experiments.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { columnTitles, words } from '../style.js';
import { print, printJson, write } from '../terminal.js';
import { table } from '../text/layout.js';

const { models, parameters, n, m, k, elections, sizes, seed } = ExperimentRequest.properties;
const FLAGS = { models, parameters, n, m, k, elections, sizes, seed };

const command = new Command('experiment')
  .description(help('experiment'))
  .addArgument(new Argument('<experiment>', help('experiment-name')).choices(EXPERIMENTS))
  .option('--json', help('json'))
  .addOption(new Option('--csv', help('experiment-csv')).conflicts('json'))
  .addOption(new Option('--svg', help('experiment-svg')).conflicts(['json', 'csv']));

export const experimentCommand = addFlags(command, FLAGS)
  .addHelpText(
    'after',
    examples(['justify experiment greedy --models ic,2d --elections 50 --svg > chart.svg'], 'experiment-notes'),
  )
  .action(async (experiment: string, flags: { json?: boolean; csv?: boolean; svg?: boolean }) => {
    const answer = await runWithProgress(words('progress-experiment'), { experiment, ...given(flags, FLAGS) });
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
    print(...table(columnTitles('model', 'parameter', 'series', 'mean', 'deviation'), rows), ...gapLines(answer));
  });
