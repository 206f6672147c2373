import type { Logger } from 'pino';

/** Closes gently on the first signal. A second one, or the timeout, ends the process. */
export function closeOnSignal(close: () => Promise<unknown>, timeoutMs: number, logger: Logger): void {
  let isClosing = false;
  const onSignal = (): void => {
    if (isClosing) process.exit(1);
    isClosing = true;
    logger.info('Shutting down');
    setTimeout(() => {
      logger.warn('Work was still in flight after SHUTDOWN_TIMEOUT_MS');
      process.exit(1);
    }, timeoutMs);
    void close().then(() => process.exit(0));
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}
