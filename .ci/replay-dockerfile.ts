// Replays the Dockerfile in an empty folder, for machines without a Docker engine. Each stage gets a root of its
// own, and runs on the Node version of its base image. The result must pass its health check and solve an election.
import assert from 'node:assert/strict';
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, relative } from 'node:path';
import { freePort, untilHealthy } from '../bench/processes.js';
import { boardElection } from '../openapi/examples.js';
import type { JustifyAnswer } from '../openapi/justify.js';

const NOBODY = 65_534;
const scratch = mkdtempSync(join(tmpdir(), 'justify-image-'));
chmodSync(scratch, 0o755);
const ignored = readFileSync('.dockerignore', 'utf8').split('\n').filter(Boolean);
const env: NodeJS.ProcessEnv = { ...process.env };
const image = { root: '', cwd: '', user: 'root', healthcheck: '', entrypoint: [] as string[], command: [] as string[] };

function installNode(major: string): string {
  const copy = join(scratch, `node-${major}`, 'node');
  if (existsSync(copy)) return dirname(copy);
  const path = execFileSync('npx', ['-y', `node@${major}`, '-p', 'process.execPath'], {
    cwd: scratch,
    encoding: 'utf8',
  });
  cpSync(path.trim(), copy);
  return dirname(copy);
}

function copy(words: string[]): void {
  const stage = /^--from=(\w+)$/.exec(words[0])?.[1];
  const target = words.at(-1) ?? '';
  for (const source of words.slice(stage ? 1 : 0, -1)) {
    const from = stage ? join(scratch, stage, source) : source;
    const filter = (path: string): boolean => stage !== undefined || !ignored.includes(relative('.', path));
    cpSync(from, join(image.cwd, target, target.endsWith('/') ? basename(source) : ''), { recursive: true, filter });
  }
}

const INSTRUCTIONS: Record<string, (rest: string) => unknown> = {
  FROM(rest) {
    const [, major, stage = 'final'] = /^node:(\d+)\S*(?: AS (\w+))?$/.exec(rest) ?? assert.fail(rest);
    image.root = join(scratch, stage);
    env.PATH = `${installNode(major)}:${process.env.PATH}`;
    assert.match(execSync('node --version', { env, encoding: 'utf8' }), new RegExp(`^v${major}\\.`));
  },
  WORKDIR: (rest) => mkdirSync((image.cwd = join(image.root, rest)), { recursive: true }),
  ENV: (rest) => Object.assign(env, Object.fromEntries(rest.split(' ').map((pair) => pair.split('=')))) as unknown,
  COPY: (rest) => copy(rest.split(' ')),
  RUN: (rest) => execSync(rest, { cwd: image.cwd, env, stdio: 'inherit' }),
  USER: (rest) => (image.user = rest),
  EXPOSE: (rest) => assert.equal(rest, env.PORT),
  HEALTHCHECK: (rest) => (image.healthcheck = rest.slice(rest.indexOf('CMD ') + 4)),
  ENTRYPOINT: (rest) => (image.entrypoint = JSON.parse(rest) as string[]),
  CMD: (rest) => (image.command = JSON.parse(rest) as string[]),
};

async function tryImage(): Promise<void> {
  assert.notEqual(image.user, 'root');
  assert.ok(!existsSync(join(image.cwd, 'node_modules/typescript')), 'The image holds development dependencies');
  Object.assign(env, { HOST: '127.0.0.1', PORT: String(await freePort()) });
  const [program, ...args] = [...image.entrypoint, ...image.command];
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  const service = spawn(program, args, { cwd: image.cwd, env, stdio: 'inherit', ...user });
  try {
    const url = `http://127.0.0.1:${env.PORT}`;
    await untilHealthy(url);
    execSync(image.healthcheck, { env });
    const body = JSON.stringify({ ...boardElection, proof: true, committee: { maximize: 'approvals' } });
    const { group, committee } = (await (
      await fetch(`${url}/justify`, { method: 'POST', body })
    ).json()) as JustifyAnswer;
    assert.deepEqual([group.members, Boolean(group.certificate.proof), committee.status], [['Dana'], true, 'optimal']);
    for (const path of ['/', '/docs']) assert.equal((await fetch(url + path)).status, 200);
  } finally {
    service.kill('SIGTERM');
  }
  assert.deepEqual(await once(service, 'exit'), [0, null]);
}

try {
  for (const line of readFileSync('Dockerfile', 'utf8').split('\n')) {
    const [, instruction, rest] = /^([A-Z]+) (.*)$/.exec(line) ?? [];
    if (instruction) INSTRUCTIONS[instruction](rest);
  }
  await tryImage();
  console.log('The replayed image solves an election.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
