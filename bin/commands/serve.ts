import { Command } from 'commander';
import { say } from '../../messages/message.js';
import { ConfigError, readConfig, sizesOf } from '../config.js';
import { help } from '../help.js';
import { closeOnSignal } from '../shutdown.js';

export const serveCommand = new Command('serve')
  .description(help('serve'))
  .option('--host <host>', help('host'))
  .option('--port <port>', help('port'))
  .action(async ({ host = process.env.HOST, port = process.env.PORT }: { host?: string; port?: string }) => {
    const config = readConfig({ ...process.env, HOST: host, PORT: port });
    const [{ pino }, { buildApp }] = await Promise.all([import('pino'), import('../../routes/app.js')]);
    const logger = pino({ level: config.logLevel });
    logger.info(sizesOf(config), 'Sized for the memory and the cores');
    const app = await buildApp(config, logger);
    closeOnSignal(() => app.close(), config.shutdownMs, logger);
    await app.listen({ host: config.host, port: config.port }).catch(({ code }: NodeJS.ErrnoException) => {
      throw new ConfigError(
        say('setting-address-in-use', { host: config.host, port: config.port, error: String(code) }),
      );
    });
    const isLocal = app.addresses().every((bound) => typeof bound === 'string' || /^(127\.|::1$)/.test(bound.address));
    if (!isLocal && config.access.apiKeys.length === 0) {
      logger.warn(
        'The service listens beyond loopback with no key, so anyone who reaches it can use it. Set API_KEYS.',
      );
    }
  });
