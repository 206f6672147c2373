import { Command } from 'commander';
import { say } from '../../messages/message.js';
import { ConfigError, readConfig, sizesOf } from '../config.js';
import { help } from '../help.js';
import { closeOnSignal } from '../shutdown.js';

export const workerCommand = new Command('worker').description(help('worker')).action(async () => {
  const config = readConfig(process.env, 'worker');
  const { jobs, logLevel, shutdownMs } = config;
  const { redisUrl } = jobs;
  if (!redisUrl) throw new ConfigError(say('setting-worker-needs-redis'));
  if (jobs.pool.threads === 0) throw new ConfigError(say('setting-worker-needs-threads'));
  const [{ pino }, { startWorker }] = await Promise.all([import('pino'), import('../../workers/jobs/open.js')]);
  const logger = pino({ level: logLevel });
  const worker = await startWorker({ ...jobs, redisUrl }, logger);
  logger.info(sizesOf(config), 'The worker has started');
  closeOnSignal(() => worker.close(), shutdownMs, logger);
});
