import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';

export const COMMAND = 'dist/bin/justify.js';

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export function start(args: string[], env: Record<string, string> = {}, program = process.execPath): ChildProcess {
  return spawn(program, args, { env: { ...process.env, ...env }, stdio: ['ignore', 'ignore', 'inherit'] });
}

export async function stop(child: ChildProcess): Promise<void> {
  if (child.kill('SIGKILL')) await once(child, 'exit');
}

/** Runs a server on loopback for as long as `work` takes. */
export async function withServer<T>(
  args: string[],
  env: Record<string, string>,
  work: (url: string, server: ChildProcess) => Promise<T>,
): Promise<T> {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const server = start(args, { ...env, HOST: '127.0.0.1', PORT: String(port) });
  try {
    await untilHealthy(url);
    return await work(url, server);
  } finally {
    await stop(server);
  }
}

export async function untilHealthy(url: string): Promise<void> {
  for (let tries = 0; !(await fetch(`${url}/health`).catch(() => false)); tries++) {
    if (tries === 600) throw new Error(`Nothing answers at ${url}`);
    await setTimeout(100);
  }
}
