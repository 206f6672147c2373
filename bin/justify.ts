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
import { countCommand, listCommand, structureCommand } from './commands/research.js';
import { rulesCommand } from './commands/rules.js';
import { serveCommand } from './commands/serve.js';
import { solveCommand } from './commands/solve.js';
import { verifyCommand } from './commands/verify.js';
import { workerCommand } from './commands/worker.js';
import { EXIT, EXIT_HELP, explainError } from './exit.js';
import { cannot } from './files.js';
import { printable, write } from './terminal.js';

const EXAMPLES = `
Examples:
  justify solve city.pb -k 20
  justify solve votes.xlsx -k 7 --candidates people.csv --balance gender
  justify compare city.pb -k 20 --rules av,pav,equal-shares
  justify verify votes.csv -k 3 --members Amir,Dana,Elif
  justify record votes.csv -k 3 --rule pav --title Board -o record.json
  justify check record.json
  justify convert votes.xlsx -o votes.cat
  justify serve`;

// Commander's own errors quote the arguments.
const OUTPUT = { writeErr: (text: string): void => write(text, process.stderr) };

const program = new Command('justify')
  .description('Fair committees from approval ballots, with records that anyone can check.')
  .version(version)
  .addHelpText('after', `${EXAMPLES}\n${EXIT_HELP}`)
  .configureOutput(OUTPUT)
  .exitOverride();
for (const command of [
  solveCommand,
  compareCommand,
  rulesCommand,
  verifyCommand,
  recordCommand,
  checkCommand,
  convertCommand,
  countCommand,
  listCommand,
  structureCommand,
  generateCommand,
  experimentCommand,
  figuresCommand,
  serveCommand,
  workerCommand,
]) {
  program.addCommand(command.configureOutput(OUTPUT).exitOverride());
}

// A reader such as head may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  error.code === 'EPIPE' ? process.exit() : fail(cannot('write', 'the output', error)),
);

await program.parseAsync().catch(fail);

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode && EXIT.badInput);
  const { message, exitCode } = explainError(error);
  console.error(`justify: ${printable(message)}`);
  process.exit(exitCode);
}
