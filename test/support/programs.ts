import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs that is installed. CI must have it. Elsewhere its tests are skipped aloud. */
export function installed(names, tests) {
  const folders = process.env.PATH.split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path && process.env.REQUIRE_ALL_TESTS) throw new Error(`${names[0]} is not installed`);
  if (!path) process.stderr.write(`\nSKIPPED: ${tests}, since ${names[0]} is not installed.\n`);
  return path;
}
