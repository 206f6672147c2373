import { isIP } from 'node:net';
import { say, type Message } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import type { AppOptions } from '../routes/app.js';
import { MOST_BALLOTS } from '../src/election/tally.js';
import { DEFAULT_LIMITS, type Limits } from '../src/limits.js';
import { usableCpus } from './cpus.js';
import { UsageError } from './exit.js';
import {
  containerMemoryMb,
  DEFAULT_HEAP_MB,
  LEAST_HEAP_MB,
  LEAST_MEMORY_MB,
  shareOut,
  threadsWithin,
} from './memory.js';
import { isRedisUrl } from './redis-url.js';

/** Longer delays overflow Node's timers, once a grace period is added. */
const LONGEST_MS = 7 * 24 * 3600 * 1000;
const LONGEST_TEXT = 500_000_000;
/** Decoding a text makes several copies of it, in steps that end the whole process if the heap runs out. */
const HEAP_PER_BYTE = 16;
/** What a thread's own code and schemas take. */
const IDLE_HEAP_MB = 64;
const ANSWER_BYTES = 2 ** 26;
const LEAST_MEMORY_FOR_SPARE_MB = 1024;
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

type Environment = Record<string, string | undefined>;

export interface Config extends AppOptions {
  host: string;
  port: number;
  logLevel: string;
  shutdownMs: number;
}

/** Never quotes the value, which may be a secret. */
export class ConfigError extends UsageError {
  constructor(said: Message) {
    super(inWords(said));
  }
}

/** Reads and checks every environment variable. docs/deployment.md has the table. An empty value counts as unset. */
export function readConfig(env: Environment, role: 'service' | 'worker' | 'command' = 'service'): Config {
  const text = (name: string, isValid: (value: string) => boolean, demand: Message): string | undefined => {
    const value = env[name]?.trim() || undefined;
    if (value === undefined || isValid(value)) return value;
    throw new ConfigError(demand);
  };
  const integer = (name: string, fallback: number, min: number, max: number): number => {
    const isValid = (value: string): boolean => /^\d+$/.test(value) && Number(value) >= min && Number(value) <= max;
    return Number(text(name, isValid, say('setting-whole-number', { variable: name, min, max })) ?? fallback);
  };
  const list = (name: string, isValid: (item: string) => boolean, demand: Message): string[] => {
    const itemsOf = (value = ''): string[] => (value ? value.split(',').map((item) => item.trim()) : []);
    return itemsOf(text(name, (value) => itemsOf(value).every(isValid), demand));
  };

  // A command runs one request on its own thread, and has nobody to share with.
  const isAlone = role === 'command';
  const memoryMb = isAlone
    ? undefined
    : integer('MEMORY_MB', containerMemoryMb() ?? 0, LEAST_MEMORY_MB, 2 ** 24) || undefined;
  const threads = integer('THREADS', Math.min(usableCpus(), threadsWithin(memoryMb)), 1, 1024);
  const jobThreads = integer('JOB_THREADS', threads, env.REDIS_URL?.trim() ? 0 : 1, 1024);
  const hasSpare = (memoryMb ?? Infinity) >= LEAST_MEMORY_FOR_SPARE_MB;
  const quickThreads = Math.ceil(threads / 4);
  const share =
    role === 'worker'
      ? shareOut(memoryMb, jobThreads, 0)
      : shareOut(memoryMb, threads + jobThreads + (hasSpare ? quickThreads : 0), quickThreads);
  // A limit that is set wins over the derived heap, which then grows to hold it.
  const statedBytes = ['MAX_BYTES', 'MAX_INFLATED_BYTES', 'MAX_ANSWER_BYTES'].map((name) =>
    integer(name, 0, 1, LONGEST_TEXT),
  );
  const neededMb = Math.min(DEFAULT_HEAP_MB, Math.ceil((Math.max(...statedBytes) * HEAP_PER_BYTE) / 2 ** 20));
  const heapMb = integer('WORKER_HEAP_MB', Math.max(share.heapMb, neededMb), LEAST_HEAP_MB, 65_536);
  const textBytes = (name: string, fallback: number): number => {
    const most = (heapMb * 2 ** 20) / HEAP_PER_BYTE;
    const bytes = integer(name, Math.min(fallback, most), 1, LONGEST_TEXT);
    if (bytes <= most) return bytes;
    throw new ConfigError(say('setting-past-heap', { variable: name, divisor: HEAP_PER_BYTE, most }));
  };
  const limits: Limits = {
    bytes: textBytes('MAX_BYTES', DEFAULT_LIMITS.bytes),
    inflatedBytes: textBytes('MAX_INFLATED_BYTES', DEFAULT_LIMITS.inflatedBytes),
    parsedBytes: (heapMb - Math.min(IDLE_HEAP_MB, Math.ceil(heapMb / 4))) * 2 ** 20,
    answerBytes: textBytes('MAX_ANSWER_BYTES', isAlone ? DEFAULT_LIMITS.answerBytes : ANSWER_BYTES),
    ballots: integer('MAX_BALLOTS', DEFAULT_LIMITS.ballots, 1, MOST_BALLOTS),
    candidates: integer('MAX_CANDIDATES', DEFAULT_LIMITS.candidates, 1, 15_000),
    // Two such numbers on one scale must still fit in floating point, which screens candidates.
    weightDigits: integer('MAX_WEIGHT_DIGITS', DEFAULT_LIMITS.weightDigits, 16, 140),
    nesting: integer('MAX_NESTING', DEFAULT_LIMITS.nesting, 6, 200),
  };
  const redisUrl = text('REDIS_URL', isRedisUrl, say('setting-redis-url'));
  const pool = { threads, heapMb, searchMb: share.searchMb, memoryMb, graceMs: 10_000 };
  const mostHeldBytes = integer('MAX_HELD_BYTES', 2 * limits.bytes, limits.bytes, 2 ** 40);
  const maxJobMs = integer('MAX_JOB_TIME_MS', 3_600_000, 1, LONGEST_MS);
  const keepMs = integer('JOB_KEEP_MS', 86_400_000, 1, LONGEST_MS);
  return {
    host: text('HOST', (host) => isIP(host) > 0 || /^[\w.-]+$/.test(host), say('setting-host')) ?? '127.0.0.1',
    port: integer('PORT', 3000, 0, 65_535),
    logLevel:
      text('LOG_LEVEL', (level) => LOG_LEVELS.includes(level), say('setting-log-level', { levels: LOG_LEVELS })) ??
      'info',
    shutdownMs: integer('SHUTDOWN_TIMEOUT_MS', 80_000, 1, LONGEST_MS),
    requestTimeoutMs: integer('REQUEST_TIMEOUT_MS', 120_000, 100, LONGEST_MS),
    trustProxy: list('TRUST_PROXY', isAddressRange, say('setting-trust-proxy')),
    settings: { limits, maxTimeMs: integer('MAX_TIME_MS', 60_000, 1, LONGEST_MS) },
    pool: { ...pool, hasSpare, mostWaiting: integer('MAX_WAITING', 16 * pool.threads, 0, 100_000) },
    mostHeldBytes,
    access: {
      apiKeys: list('API_KEYS', (key) => /^[!-~]{16,}$/.test(key), say('setting-api-keys')),
      rateLimit: integer('RATE_LIMIT', 0, 0, 1e9),
      corsOrigins: list(
        'CORS_ORIGINS',
        (origin) => origin === '*' || (URL.canParse(origin) && new URL(origin).origin === origin),
        say('setting-cors-origins'),
      ),
    },
    jobs: {
      redisUrl,
      pool: { ...pool, threads: jobThreads },
      settings: { limits, maxTimeMs: maxJobMs, defaultTimeMs: 600_000 },
      mostWaiting: integer('MAX_JOBS', 1000, 1, 1e6),
      mostBytes: mostHeldBytes,
      keepMs,
      claimMs: keepMs + maxJobMs,
      leaseMs: integer('JOB_LEASE_MS', 30_000, 500, 3_600_000),
    },
  };
}

/** What follows from the memory and the cores, under the names of the settings that override it. */
export function sizesOf({
  pool,
  jobs,
  settings: { limits },
  mostHeldBytes,
}: Config): Record<string, number | undefined> {
  return {
    MEMORY_MB: pool.memoryMb,
    THREADS: pool.threads,
    JOB_THREADS: jobs.pool.threads,
    WORKER_HEAP_MB: pool.heapMb,
    MAX_BYTES: limits.bytes,
    MAX_INFLATED_BYTES: limits.inflatedBytes,
    MAX_ANSWER_BYTES: limits.answerBytes,
    MAX_HELD_BYTES: mostHeldBytes,
    searchMb: pool.searchMb,
  };
}

function isAddressRange(range: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  const family = isIP(address);
  return (
    ['loopback', 'uniquelocal'].includes(range) ||
    (family > 0 && Number(bits) >= 1 && Number(bits) <= (family === 4 ? 32 : 128))
  );
}
