import { fstatSync, mkdirSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { UsageError } from './exit.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of it is no folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function cannot(verb: 'read' | 'write', path: string, error: unknown): UsageError {
  const { code = 'it failed' } = error as NodeJS.ErrnoException;
  return new UsageError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? code}.`);
}

export async function bytesOf(path: string): Promise<Buffer> {
  try {
    return path === '-' ? await buffer(process.stdin) : await readFile(path);
  } catch (error) {
    throw cannot('read', path, error);
  }
}

export function save(path: string, text: string): void {
  try {
    writeFileSync(path, text);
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

/** Compares the files themselves, since a link or standard input is another name for one. */
export function refuseOverwrite(output: string, inputs: readonly (string | undefined)[]): void {
  const target = statsOf(output);
  const isTarget = (input: Stats | undefined): boolean => input?.dev === target?.dev && input?.ino === target?.ino;
  if (!target?.isFile() || !inputs.some((input) => input !== undefined && isTarget(statsOf(input)))) return;
  throw new UsageError(`${output} is an input, and would be overwritten. Name another file.`);
}

/** A path that cannot be looked at is reported when it is used. */
function statsOf(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}
