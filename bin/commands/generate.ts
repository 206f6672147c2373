import { Command, InvalidArgumentError } from 'commander';
import { GenerateRequest } from '../../openapi/cultures.js';
import { OPERATIONS } from '../../operations/index.js';
import { perform } from '../../operations/operation.js';
import { readConfig } from '../config.js';
import { addFlags, given } from '../flags.js';
import { examples, help } from '../help.js';
import { words } from '../style.js';
import { write } from '../terminal.js';

const { model, n, m, k, p, radius, seed, scores } = GenerateRequest.properties;
const FLAGS = { model, n, m, k, p, radius, seed, scores };

type AttributeChoices = Record<string, string[]>;

export const generateCommand = addFlags(new Command('generate').description(help('generate')), FLAGS)
  .option('--attribute <name=values>', help('generate-attribute'), addAttribute)
  .addHelpText(
    'after',
    examples(['justify generate --model ic -n 1000 -m 30 -p 0.2 --attribute gender=female,male > election.json']),
  )
  .action((flags: { attribute?: AttributeChoices }) => {
    const { settings } = readConfig(process.env, 'command');
    const election = perform(OPERATIONS.generate, { ...given(flags, FLAGS), attributes: flags.attribute }, settings);
    write(`${JSON.stringify(election)}\n`);
  });

function addAttribute(text: string, earlier: AttributeChoices | undefined): AttributeChoices {
  const [, name, values] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError(words('usage-attribute'));
  return { ...earlier, [name]: values.split(',') };
}
