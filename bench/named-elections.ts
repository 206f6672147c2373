import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildElection } from '../src/election/build.js';
import type { Election } from '../src/election/election.js';
import type { ElectionInput } from '../src/election/input.js';
import { importElection } from '../src/formats/import.js';
import { InputError } from '../src/input-error.js';
import { DEFAULT_LIMITS } from '../src/limits.js';
import { Random } from '../src/random.js';
import { drawElection, type Culture } from '../src/research/cultures.js';

const SMALLEST_REAL_BYTES = 5000;

type FileElection = Awaited<ReturnType<typeof importElection>>['election'];

export type Named = [name: string, election: Election];

export function drawn(culture: Culture): Named {
  const { election } = buildElection({ k: 10, ...drawElection(culture, new Random(1)) });
  return [`${culture.model} n=${culture.n} at ${culture.parameter}`, election];
}

/** The ballot files under a folder, in the order of their names. */
async function* realFiles(folder: string | undefined): AsyncGenerator<[name: string, input: FileElection]> {
  for (const name of folder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort() : []) {
    const path = join(folder ?? '', name);
    if (!statSync(path).isFile() || statSync(path).size < SMALLEST_REAL_BYTES) continue;
    try {
      yield [name, (await importElection({ file: readFileSync(path) }, {}, DEFAULT_LIMITS)).election];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.log(`skipped ${name}: ${error.code}`);
    }
  }
}

/** Those files with 20 seats, where there are as many candidates. */
export async function* realElections(folder: string | undefined): AsyncGenerator<Named> {
  for await (const [name, input] of realFiles(folder)) {
    const k = Math.min(20, input.candidates.length);
    yield [`${name} k=${k}`, buildElection({ ...input, k }).election];
  }
}

/** Those files that are budgets. */
export async function* realBudgets(folder: string | undefined): AsyncGenerator<[name: string, input: ElectionInput]> {
  for await (const [name, input] of realFiles(folder)) if (input.budget !== undefined) yield [name, input];
}
