import type { Logger } from 'pino';

/** npm passes on a Ctrl-C that the terminal has already sent, so one keystroke can arrive twice. */
const ECHO_MS = 1000;

/** Closes gently on the first signal. A later one, or the timeout, ends the process. */
export function closeOnSignal(close: () => Promise<unknown>, timeoutMs: number, logger: Logger): void {
  let closingSince: number | undefined;
  const onSignal = (): void => {
    if (closingSince !== undefined) {
      if (performance.now() - closingSince > ECHO_MS) process.exit(1);
      return;
    }
    closingSince = performance.now();
    logger.info('Shutting down');
    setTimeout(() => {
      logger.warn('Work was still in flight after SHUTDOWN_TIMEOUT_MS');
      process.exit(1);
    }, timeoutMs);
    void close().then(() => process.exit(0));
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}
