import { Command } from 'commander';
import { ConfigError, readConfig, sizesOf } from '../config.js';
import { closeOnSignal } from '../shutdown.js';

export const workerCommand = new Command('worker')
  .description('run jobs from the Redis at REDIS_URL')
  .action(async () => {
    const config = readConfig(process.env, 'worker');
    const { jobs, logLevel, shutdownMs } = config;
    const { redisUrl } = jobs;
    if (!redisUrl) throw new ConfigError('REDIS_URL', 'be set for a worker');
    if (jobs.pool.threads === 0) throw new ConfigError('JOB_THREADS', 'be at least 1 for a worker');
    const [{ pino }, { startWorker }] = await Promise.all([import('pino'), import('../../workers/jobs/open.js')]);
    const logger = pino({ level: logLevel });
    const worker = await startWorker({ ...jobs, redisUrl }, logger);
    logger.info(sizesOf(config), 'The worker has started');
    closeOnSignal(() => worker.close(), shutdownMs, logger);
  });
