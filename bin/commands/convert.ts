import { extname } from 'node:path';
import { Command } from 'commander';
import { ConvertOptions } from '../../openapi/convert.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { writeBallots, WRITERS, WRITTEN_FORMATS, type WrittenFormat } from '../../src/formats/writers/index.js';
import {
  BALLOT_FLAGS,
  commandLimits,
  electionIn,
  FILE_HELP,
  inputsOf,
  readsFile,
  runOnFile,
  type Flags,
} from '../elections.js';
import { UsageError } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { addFlags } from '../flags.js';
import { warn } from '../messages.js';
import { write } from '../terminal.js';

interface ConvertFlags extends Flags {
  to?: string;
  output?: string;
}

const command = new Command('convert')
  .description('write anonymous ballots in another format')
  .argument('<file>', FILE_HELP)
  .option('-o, --output <file>', 'Save the ballots. Without --to, the ending .csv, .cat or .yaml names the format.');

export const convertCommand = readsFile(
  addFlags(addFlags(command, ConvertOptions.properties), BALLOT_FLAGS, 'The election:'),
)
  .addHelpText(
    'after',
    `
Equal ballots are merged, and no voter's id is written. Warnings name what the format cannot hold.

Examples:
  justify convert votes.xlsx -o votes.cat
  justify convert city.pb -k 20 --to abcvoting`,
  )
  .action(async (file: string, flags: ConvertFlags) => {
    const { output } = flags;
    const format = formatOf(flags);
    checkOutputs([output], inputsOf(file, flags));
    const read = await runOnFile(OPERATIONS.import, file, flags, electionIn);
    const { text, warnings } = writeBallots(read.election, format, commandLimits());
    if (output === undefined) write(text);
    else save(output, text);
    warn([...read.warnings, ...warnings]);
  });

function formatOf({ to, output = '' }: ConvertFlags): WrittenFormat {
  const format =
    validate(ConvertOptions, { to }).to ??
    WRITTEN_FORMATS.find((name) => WRITERS[name].extensions.includes(extname(output).toLowerCase()));
  if (format) return format;
  throw new UsageError(`Set --to to the format to write: ${WRITTEN_FORMATS.join(', ')}.`);
}
