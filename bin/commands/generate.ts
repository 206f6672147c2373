import { Command, InvalidArgumentError } from 'commander';
import { GenerateRequest } from '../../openapi/cultures.js';
import { OPERATIONS } from '../../operations/index.js';
import { perform } from '../../operations/operation.js';
import { readConfig } from '../config.js';
import { addFlags, given } from '../flags.js';
import { write } from '../terminal.js';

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
    const { settings } = readConfig(process.env, 'command');
    const election = perform(OPERATIONS.generate, { ...given(flags, FLAGS), attributes: flags.attribute }, settings);
    write(`${JSON.stringify(election)}\n`);
  });

function addPool(text: string, earlier: Pools | undefined): Pools {
  const [, name, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write it as gender=female,male.');
  return { ...earlier, [name]: values.split(',') };
}
