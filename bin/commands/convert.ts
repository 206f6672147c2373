import { extname } from 'node:path';
import { Command } from 'commander';
import { ConvertOptions } from '../../openapi/convert.js';
import { validate } from '../../openapi/validate.js';
import { OPERATIONS } from '../../operations/index.js';
import { toPabulib } from '../../operations/to-pabulib.js';
import { FILE_TYPES, writeBallots, WRITTEN_FORMATS, type WrittenFormat } from '../../src/formats/writers/index.js';
import { takesBudget } from '../budget.js';
import { BALLOT_FLAGS, commandLimits, electionIn, inputsOf, openFile, readsFile, type Flags } from '../elections.js';
import { UsageError } from '../exit.js';
import { checkOutputs, save } from '../files.js';
import { addFlags } from '../flags.js';
import { examples, help } from '../help.js';
import { warn } from '../messages.js';
import { words } from '../style.js';
import { write } from '../terminal.js';

interface ConvertFlags extends Flags {
  to?: string;
  output?: string;
}

const command = new Command('convert')
  .description(help('convert'))
  .argument('<file>', help('file'))
  .option('-o, --output <file>', help('convert-output'));

export const convertCommand = readsFile(
  takesBudget(addFlags(addFlags(command, ConvertOptions.properties), BALLOT_FLAGS, help('election'))),
)
  .addHelpText(
    'after',
    examples(
      ['justify convert votes.xlsx -o votes.cat', 'justify convert city.pb -k 20 --to abcvoting'],
      'convert-notes',
    ),
  )
  .action(async (file: string, flags: ConvertFlags) => {
    const { output } = flags;
    const format = formatOf(flags);
    checkOutputs([output], inputsOf(file, flags));
    const opened = await openFile(file, flags, OPERATIONS.import.request);
    const read = opened.run(OPERATIONS.import, electionIn(opened.request));
    const { text, warnings } =
      format === 'pabulib'
        ? opened.run(toPabulib, { ...read.election, committee: opened.request.committee })
        : writeBallots(read.election, format, commandLimits());
    if (output === undefined) write(text);
    else save(output, text);
    warn([...read.warnings, ...warnings]);
  });

function formatOf({ to, output = '' }: ConvertFlags): WrittenFormat {
  const format =
    validate(ConvertOptions, { to }).to ??
    WRITTEN_FORMATS.find((name) => FILE_TYPES[name].extensions.includes(extname(output).toLowerCase()));
  if (format) return format;
  throw new UsageError(words('usage-no-format', { formats: WRITTEN_FORMATS.join(', ') }));
}
