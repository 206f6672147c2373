#!/usr/bin/env node
import { availableParallelism } from 'node:os';
import { Command } from 'commander';
import { pino } from 'pino';
import { buildApp } from '../routes/app.js';
import { DEFAULT_LIMITS } from '../src/limits.js';

import { figuresCommand } from './commands/figures.js';

const serve = new Command('serve').action(async () => {
  const app = await buildApp({
    logger: pino(),
    allowance: { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 },
    pool: { threads: availableParallelism(), graceMs: 10_000, heapMb: 4096 },
  });
  await app.listen({ host: process.env.HOST ?? '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close());
});
await new Command('justify').addCommand(serve).addCommand(figuresCommand).parseAsync();
