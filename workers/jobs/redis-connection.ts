import { isIP } from 'node:net';
import { Redis } from 'ioredis';
import type { Cause, JobLog } from './job.js';

/** The braces keep all keys on one node of a cluster. */
export const PREFIX = '{justify}';
export const QUEUE_NAME = 'jobs';

/** Never exists, so a write to it asks whether Redis takes writes, and changes nothing. */
export const NO_KEY = `${PREFIX}:nothing`;

/**
 * A full Redis lets a script run to its end once it has written, and a deletion counts. Unlike the flag allow-oom,
 * this also works before Redis 7.
 */
export const EVEN_IF_FULL = `redis.call('del', '${NO_KEY}')\n`;

const SILENCE_MS = 5000;
const RECONNECT_MS = 500;
const REPEAT_MS = 60_000;

/** After a failover, the address leads to the new primary only on a new connection. */
const WRONG_SERVER = ['READONLY', 'MASTERDOWN', 'LOADING'];

const CAUSES: Record<string, Cause> = {
  OOM: 'redis-full',
  READONLY: 'redis-read-only',
  MISCONF: 'redis-read-only',
  NOREPLICAS: 'redis-read-only',
  NOAUTH: 'redis-denied',
  NOPERM: 'redis-denied',
  WRONGPASS: 'redis-denied',
};

/** Such as ECONNREFUSED or WRONGPASS. The rest of an error may quote a command, and so a password or ballots. */
export function codeOf(error: unknown): string {
  const { code, message, name } = error as NodeJS.ErrnoException;
  if (code) return code;
  if (/^ERR .*can't (run|access)/.test(message)) return 'NOPERM';
  // Redis 6 wraps the error of a script.
  const [, word] = /^ERR Error running script.* -([A-Z]{3,}) /.exec(message) ?? /^([A-Z]{3,})\b/.exec(message) ?? [];
  return word ?? (/timeout|closed|retries|writeable/i.test(message) ? 'no answer' : name);
}

export function causeOf(code: string): Cause {
  return CAUSES[code] ?? 'redis-unreachable';
}

/** Logs each kind of error once a minute at most, however often it is retried. */
export class Troubles {
  /** The code of the error that keeps the connection down. */
  outage?: string;
  private readonly loggedAt = new Map<string, number>();
  private owesAllClear = true;

  constructor(readonly log: JobLog) {}

  report(error: unknown, message: string): boolean {
    const cause = codeOf(error);
    if (Date.now() - (this.loggedAt.get(cause) ?? -Infinity) < REPEAT_MS) return false;
    this.loggedAt.set(cause, Date.now());
    this.log.warn({ cause }, message);
    return true;
  }

  down(error: unknown): void {
    // Commands that a closing connection drops say less than the error that closed it.
    if (this.outage && codeOf(error) === 'no answer') return;
    this.outage = codeOf(error);
    if (this.report(error, 'The Redis at REDIS_URL cannot be used')) this.owesAllClear = true;
  }

  up(): void {
    if (this.owesAllClear) this.log.info('Redis is up');
    [this.outage, this.owesAllClear] = [undefined, false];
  }
}

/** BullMQ defines its scripts here. They only move jobs that were accepted, which a full Redis must not stop. */
class Connection extends Redis {
  override defineCommand(name: string, definition: Parameters<Redis['defineCommand']>[1]): void {
    super.defineCommand(name, { ...definition, lua: EVEN_IF_FULL + definition.lua });
  }
}

export function connect(url: string, troubles: Troubles, patience: 'fail fast' | 'wait'): Redis {
  const { protocol, hostname } = new URL(url);
  const isNamed = isIP(hostname.replace(/^\[|\]$/g, '')) === 0;
  const redis = new Connection(url, {
    // Silence is timed and not the command, so a large answer may take as long as it keeps arriving.
    ...(patience === 'wait'
      ? { maxRetriesPerRequest: null }
      : { enableOfflineQueue: false, maxRetriesPerRequest: 0, socketTimeout: SILENCE_MS }),
    ...(protocol === 'rediss:' && isNamed && { tls: { servername: hostname } }),
    // It calls INFO, which managed services often deny. The write below stands in for it.
    enableReadyCheck: false,
    retryStrategy: () => RECONNECT_MS,
    reconnectOnError(error: Error & { command?: { name: string } }) {
      if (!WRONG_SERVER.includes(codeOf(error))) return false;
      troubles.down(error);
      // 2 sends the command again. Each connection makes its own trial write, so those must not pile up.
      return patience === 'wait' && error.command?.name !== 'del' ? 2 : 1;
    },
  });
  const down = (error: unknown): void => troubles.down(error);
  return redis.on('error', down).on('ready', () => void redis.del(NO_KEY).then(() => troubles.up(), down));
}
