import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import type { JobRefusalCause, JobLog } from './job.js';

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
/** BullMQ waits for a job with a command that is rightly silent for up to 10 s. */
const BLOCKING_SILENCE_MS = 10_000 + SILENCE_MS;
const RECONNECT_MS = 500;
const REPEAT_MS = 60_000;

/** After a failover, the address leads to the new primary only on a new connection. */
const WRONG_SERVER = ['READONLY', 'MASTERDOWN', 'LOADING'];

const CAUSES: Record<string, JobRefusalCause> = {
  OOM: 'redis-full',
  READONLY: 'redis-read-only',
  MISCONF: 'redis-read-only',
  NOREPLICAS: 'redis-read-only',
  NOAUTH: 'redis-denied',
  NOPERM: 'redis-denied',
  WRONGPASS: 'redis-denied',
  'database refused': 'redis-denied',
};

type RedisError = NodeJS.ErrnoException & { command?: { name: string } };

/** Such as ECONNREFUSED or WRONGPASS. The rest of an error may quote a command, and so a password or ballots. */
export function codeOf(error: unknown): string {
  const { code, message, name, command } = error as RedisError;
  if (code) return code;
  if (/^ERR .*can't (run|access)/.test(message)) return 'NOPERM';
  if (command?.name === 'select' && message.startsWith('ERR')) return 'database refused';
  // Redis 6 wraps the error of a script.
  const [, word] = /^ERR Error running script.* -([A-Z]{3,}) /.exec(message) ?? /^([A-Z]{3,})\b/.exec(message) ?? [];
  return word ?? (/timeout|closed|retries|writeable/i.test(message) ? 'no answer' : name);
}

export function causeOf(code: string): JobRefusalCause {
  return CAUSES[code] ?? 'redis-unreachable';
}

/** Knows whether Redis is usable. Logs each kind of error once a minute at most, however often it is retried. */
export class RedisHealth {
  /** The code of the error that keeps the connection down. */
  outage?: string;
  private readonly loggedAt = new Map<string, number>();
  private shouldLogRecovery = true;
  private policy?: string;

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
    if (this.report(error, 'The Redis at REDIS_URL cannot be used')) this.shouldLogRecovery = true;
  }

  up(): void {
    if (this.shouldLogRecovery) this.log.info('Redis is up');
    this.outage = undefined;
    this.shouldLogRecovery = false;
  }

  /** Warns once of each policy under which Redis drops keys. */
  warnOfEviction(policy: string | undefined): void {
    if (policy && policy !== 'noeviction' && policy !== this.policy)
      this.log.warn(
        { policy },
        'When full, this Redis drops jobs and results. Set its maxmemory-policy to noeviction.',
      );
    this.policy = policy;
  }
}

class Connection extends Redis {
  /** BullMQ defines its scripts here. They only move jobs that were accepted, which a full Redis must not stop. */
  override defineCommand(name: string, definition: Parameters<Redis['defineCommand']>[1]): void {
    super.defineCommand(name, { ...definition, lua: EVEN_IF_FULL + definition.lua });
  }

  /** BullMQ makes its blocking connection here. */
  override duplicate(override?: RedisOptions): Redis {
    return keepToDatabase(super.duplicate({ socketTimeout: BLOCKING_SILENCE_MS, ...override }));
  }
}

/** When its database is refused, the client would go on in database 0. Hanging up makes it ask again. */
function keepToDatabase(redis: Redis): Redis {
  return redis.on('error', ({ command }: RedisError) => {
    if (command?.name === 'select') redis.disconnect(true);
  });
}

/** Undefined where both ways of asking are denied, as on some managed services. */
async function evictionPolicyOf(redis: Redis): Promise<string | undefined> {
  const info = await redis.info('memory').catch(() => '');
  const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
  return policy ?? (await redis.config('GET', 'maxmemory-policy').catch(() => []))[1];
}

export function connect(url: string, health: RedisHealth, patience: 'fail fast' | 'wait'): Redis {
  const { protocol, hostname } = new URL(url);
  const isNamed = isIP(hostname.replace(/^\[|\]$/g, '')) === 0;
  const redis = new Connection(url, {
    // Silence is timed and not the command, so a large answer may take as long as it keeps arriving.
    socketTimeout: SILENCE_MS,
    ...(patience === 'wait' ? { maxRetriesPerRequest: null } : { enableOfflineQueue: false, maxRetriesPerRequest: 0 }),
    ...(protocol === 'rediss:' && isNamed && { tls: { servername: hostname } }),
    // It calls INFO, which managed services often deny. The write below stands in for it.
    enableReadyCheck: false,
    retryStrategy: () => RECONNECT_MS,
    reconnectOnError(error: RedisError) {
      if (!WRONG_SERVER.includes(codeOf(error))) return false;
      health.down(error);
      // 2 sends the command again. Each connection makes its own trial write, so those must not pile up.
      return patience === 'wait' && error.command?.name !== 'del' ? 2 : 1;
    },
  });
  const down = (error: unknown): void => health.down(error);
  const tryOut = async (): Promise<void> => {
    // A connection that was hung up for its database is still announced as ready.
    if (!redis.stream.writable) return;
    await redis.del(NO_KEY);
    health.up();
    health.warnOfEviction(await evictionPolicyOf(redis));
  };
  return keepToDatabase(redis)
    .on('error', down)
    .on('ready', () => void tryOut().catch(down));
}
