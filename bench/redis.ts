import type { ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { freePort, start, stop } from './processes.js';

export interface OwnRedis {
  url: string;
  kill(): Promise<void>;
  /** Keeps the connections open, and answers nothing. */
  freeze(): void;
  revive(): Promise<void>;
  remove(): Promise<void>;
}

/** A redis-server on loopback, which persists as the one in docker-compose.yml does. */
export async function startRedis(): Promise<OwnRedis> {
  const [port, dir] = [await freePort(), mkdtempSync(join(tmpdir(), 'justify-redis-'))];
  const url = `redis://127.0.0.1:${port}`;
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--dir',
    dir,
    '--appendonly',
    'yes',
    '--appendfsync',
    'always',
  ];
  let server: ChildProcess;
  const revive = async (): Promise<void> => {
    server = start(args, {}, 'redis-server');
    const client = new Redis(url, { retryStrategy: () => 50, maxRetriesPerRequest: 200 }).on('error', () => undefined);
    await client.ping();
    client.disconnect();
  };
  await revive();
  const kill = (): Promise<void> => stop(server);
  const freeze = (): void => void server.kill('SIGSTOP');
  return { url, kill, freeze, revive, remove: () => kill().then(() => rmSync(dir, { recursive: true, force: true })) };
}
