import { Command, InvalidArgumentError } from 'commander';
import { GenerateRequest } from '../../openapi/cultures.js';
import { generateTask } from '../../workers/tasks/generate.js';
import { perform } from '../../workers/tasks/task.js';
import { readConfig } from '../config.js';
import { addFlags, given } from '../flags.js';

const { model, n, m, k, p, radius, seed, scores } = GenerateRequest.properties;
const FLAGS = { model, n, m, k, p, radius, seed, scores };

type Pools = Record<string, string[]>;

export const generateCommand = addFlags(new Command('generate').description('print a random election as JSON'), FLAGS)
  .option('--attribute <name=values>', 'Draw each candidate one of these values. Repeat it for more.', addPool)
  .addHelpText(
    'after',
    '\nExample:\n  justify generate --model ic -n 1000 -m 30 -p 0.2 --attribute gender=female,male > election.json',
  )
  .action((flags: { attribute?: Pools }) => {
    const terms = { ...readConfig(process.env).allowance, startedAt: performance.now() };
    console.log(JSON.stringify(perform(generateTask, { ...given(flags, FLAGS), attributes: flags.attribute }, terms)));
  });

function addPool(text: string, earlier: Pools | undefined): Pools {
  const [, name, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as gender=female,male.');
  return { ...earlier, [name]: values.split(',') };
}
