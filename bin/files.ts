import { closeSync, fstatSync, mkdirSync, openSync, readdirSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { isatty } from 'node:tty';
import { UsageError } from './exit.js';
import { words } from './style.js';
import { printableLines } from './terminal.js';

export function cannot(verb: 'read' | 'write' | 'print', path: string, error: unknown): UsageError {
  const { code: cause = 'unknown' } = error as NodeJS.ErrnoException;
  return new UsageError(words('usage-cannot', { verb, path, cause }));
}

export async function bytesOf(path: string): Promise<Buffer> {
  try {
    return path === '-' ? await buffer(process.stdin) : await readFile(path);
  } catch (error) {
    throw cannot('read', path, error);
  }
}

export function isFolder(path: string): boolean {
  return path !== '-' && (statsOf(path)?.isDirectory() ?? false);
}

/** The files directly in a folder, by name, without hidden ones, `except`, or the file that takes the output. */
export function filesIn(folder: string, except?: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw cannot('read', folder, error);
  }
  const output = fstatSync(1);
  const files = names
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name))
    .filter((path) => !isFolder(path) && !isSame(statsOf(path), output))
    .filter((path) => except === undefined || resolve(path) !== resolve(except));
  if (files.length > 0) return files;
  throw new UsageError(words('usage-empty-folder', { folder }));
}

export function save(path: string, text: string): void {
  try {
    const file = openSync(path, 'w');
    // A path such as /dev/stdout can be a terminal too.
    writeFileSync(file, isatty(file) ? printableLines(text) : text);
    closeSync(file);
  } catch (error) {
    throw cannot('write', path, error);
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw cannot('write', path, error);
  }
}

/** Refuses, before any work is done, an output that would replace an input or another output, or has no folder. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[]): void {
  const paths = outputs.filter((output) => output !== undefined);
  paths.forEach((output, i) => {
    const target = statsOf(output);
    if (target?.isDirectory()) throw cannot('write', output, { code: 'EISDIR' });
    if (!statsOf(dirname(resolve(output)))) throw cannot('write', output, { code: 'ENOENT' });
    // The files themselves are compared, since a link or standard input is another name for one.
    const isTarget = (path: string): boolean =>
      target ? target.isFile() && isSame(statsOf(path), target) : resolve(path) === resolve(output);
    if (target && inputs.some(isTarget)) throw new UsageError(words('usage-output-is-input', { output }));
    if (paths.slice(0, i).some(isTarget)) throw new UsageError(words('usage-output-twice', { output }));
  });
}

function isSame(file: Stats | undefined, other: Stats): boolean {
  return file?.dev === other.dev && file.ino === other.ino;
}

/** A path that cannot be looked at is reported when it is used. */
function statsOf(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}
