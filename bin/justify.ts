#!/usr/bin/env node
import { Command } from 'commander';
import { figuresCommand } from './commands/figures.js';
import { serveCommand } from './commands/serve.js';
import { workerCommand } from './commands/worker.js';
import { ConfigError } from './config.js';

try {
  await new Command('justify')
    .addCommand(serveCommand)
    .addCommand(workerCommand)
    .addCommand(figuresCommand)
    .parseAsync();
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(`justify: ${error.message}`);
  process.exit(2);
}
