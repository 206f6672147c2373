import { EventEmitter } from 'node:events';
import type { Redis } from 'ioredis';
import { PREFIX } from './redis-connection.js';

/** Carries the id of each job that finishes. */
export const FINISHED_CHANNEL = `${PREFIX}:finished`;

/** Nothing is heard from a worker of an earlier release, while reconnecting, or by a user without channels. */
const LOOK_AGAIN_MS = 2000;

const ignore = (): void => undefined;

/** Hears of finished jobs, on one connection for all who wait. */
export class FinishedJobs {
  private readonly heard = new EventEmitter().setMaxListeners(0);
  private readonly subscriber: Redis;

  constructor(redis: Redis) {
    // The main connection reports outages.
    this.subscriber = redis
      .duplicate({ autoResubscribe: false })
      .on('error', ignore)
      .on('ready', () => void this.subscriber.subscribe(FINISHED_CHANNEL).catch(ignore))
      .on('message', (_channel, id) => this.heard.emit(`job ${id}`));
  }

  /** Returns once `isOver` says so, or the signal aborts. */
  async wait(id: string, signal: AbortSignal, isOver: () => Promise<boolean>): Promise<void> {
    let wake = (): void => undefined;
    const lookAgain = (): void => wake();
    const timer = setInterval(() => {
      // Only a command that goes unanswered shows that a connection has fallen silent.
      this.subscriber.ping().catch(ignore);
      wake();
    }, LOOK_AGAIN_MS);
    this.heard.on(`job ${id}`, lookAgain);
    signal.addEventListener('abort', lookAgain);
    try {
      while (!signal.aborted) {
        // Listening starts before looking, so that no news falls between the two.
        const news = new Promise<void>((resolve) => (wake = resolve));
        if (await isOver()) return;
        await news;
      }
    } finally {
      clearInterval(timer);
      this.heard.off(`job ${id}`, lookAgain);
      signal.removeEventListener('abort', lookAgain);
    }
  }

  close(): void {
    this.subscriber.disconnect();
  }
}
