#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../openapi/document.js';
import { checkCommand } from './commands/check.js';
import { compareCommand } from './commands/compare.js';
import { convertCommand } from './commands/convert.js';
import { experimentCommand } from './commands/experiment.js';
import { figuresCommand } from './commands/figures.js';
import { generateCommand } from './commands/generate.js';
import { recordCommand } from './commands/record.js';
import { reportCommand } from './commands/report.js';
import { countCommand, listCommand, structureCommand } from './commands/research.js';
import { rulesCommand } from './commands/rules.js';
import { serveCommand } from './commands/serve.js';
import { solveCommand } from './commands/solve.js';
import { verifyCommand } from './commands/verify.js';
import { workerCommand } from './commands/worker.js';
import { EXIT, exitCodeOf } from './exit.js';
import { cannot } from './files.js';
import { examples, help } from './help.js';
import { complain, explainError, type Invocation } from './messages.js';
import { write } from './terminal.js';

const FIRST_EXAMPLE = 'justify solve votes.csv -k 7 --rule pav --title Board --report result.html';
const EXAMPLES = [
  'justify solve votes.xlsx -k 7 --candidates people.csv --balance gender',
  'justify check result.html',
  'justify compare city.pb -k 20 --rules av,pav,equal-shares',
  'justify verify votes.csv -k 3 --members Amir,Dana,Elif',
  'justify solve --help',
];

// Commander's own errors quote the arguments.
const OUTPUT = { writeErr: (text: string): void => write(text, process.stderr) };

let call: Invocation = { flags: {} };

const program = new Command('justify')
  .version(version)
  .addHelpText('before', `${help('start')}\n  ${FIRST_EXAMPLE}\n`)
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .hook('preAction', (_, command) => {
    call = {
      path: command.registeredArguments[0]?.name().startsWith('file') ? command.args[0] : undefined,
      flags: command.opts(),
    };
  })
  .addHelpText('after', examples(EXAMPLES))
  .addHelpText('after', `\n${help('exit-codes')}`)
  .configureOutput(OUTPUT)
  .exitOverride();
for (const command of [
  solveCommand,
  checkCommand,
  compareCommand,
  verifyCommand,
  rulesCommand,
  recordCommand,
  reportCommand,
  convertCommand,
  serveCommand,
  workerCommand,
  countCommand,
  listCommand,
  structureCommand,
  generateCommand,
  experimentCommand,
  figuresCommand,
]) {
  program.addCommand(command.configureOutput(OUTPUT).exitOverride());
}

// A reader such as head may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  error.code === 'EPIPE' ? process.exit() : fail(cannot('print', '', error)),
);

await program.parseAsync().catch(fail);

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode && EXIT.badInput);
  complain(explainError(error, call));
  process.exit(exitCodeOf(error));
}
