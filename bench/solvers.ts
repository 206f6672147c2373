import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { drawElection, type Culture } from '../src/research/cultures.js';
import { Deadline } from '../src/deadline.js';
import { buildElection } from '../src/election/build.js';
import type { Election } from '../src/election/election.js';
import { importElection } from '../src/formats/import.js';
import { findGroup } from '../src/groups/find-group.js';
import { isProved } from '../src/groups/group.js';
import { InputError } from '../src/input-error.js';
import { DEFAULT_LIMITS } from '../src/limits.js';
import { Random } from '../src/random.js';
import { smallestByHighs } from './highs.js';
import { medianMs, rounded, type Figure, type Section } from './measure.js';

const LIMIT_MS = 10_000;
const SMALLEST_REAL_BYTES = 5000;

const CULTURES = [100, 5000].flatMap((n): Culture[] => [
  { model: 'ic', n, m: 100, parameter: 0.14 },
  { model: 'ic', n, m: 100, parameter: 0.24 },
  { model: '1d', n, m: 100, parameter: 0.06 },
  { model: '1d', n, m: 100, parameter: 0.14 },
  { model: '2d', n, m: 100, parameter: 0.18 },
  { model: '2d', n, m: 100, parameter: 0.3 },
]);

/** The smallest group, proved: `auto` against the compact ILP on GLPK and on HiGHS. A timeout counts as 10 s. */
export const solvers: Section = async ({ data }) => {
  const figures: Figure[] = [];
  const highsRatios: number[] = [];
  for await (const [name, election] of elections(data)) {
    const sizes = new Set<number>();
    const time = async (solve: () => number | undefined): Promise<number> => {
      let size: number | undefined;
      const ms = await medianMs(() => (size = solve()));
      if (size !== undefined) sizes.add(size);
      return size === undefined ? LIMIT_MS : Math.min(LIMIT_MS, ms);
    };
    const auto = await time(() => provedSize(election, 'auto'));
    const glpk = await time(() => provedSize(election, 'ilp'));
    const highs = await time(() => smallestByHighs(election, LIMIT_MS));
    if (sizes.size > 1) throw new Error(`The solvers disagree on ${name}`);
    const measured = `auto ${rounded(auto)} ms, GLPK ${rounded(glpk)} ms, HiGHS ${rounded(highs)} ms; size ${[...sizes].join()}`;
    figures.push({ work: `GLPK ÷ auto, ${name}`, measured, ratio: glpk / auto, atLeast: 0.5 });
    highsRatios.push(highs / auto);
  }
  const measured = `geometric mean over ${figures.length} elections`;
  return [
    ...figures,
    { work: 'GLPK ÷ auto', measured, ratio: geometricMean(figures.map(({ ratio }) => ratio)), atLeast: 50 },
    { work: 'HiGHS ÷ auto', measured, ratio: geometricMean(highsRatios) },
  ];
};

function provedSize(election: Election, algorithm: 'auto' | 'ilp'): number | undefined {
  const group = findGroup(election, { algorithm }, Deadline.after(LIMIT_MS));
  return isProved(group) ? group.members.length : undefined;
}

async function* elections(folder: string | undefined): AsyncGenerator<[name: string, election: Election]> {
  for (const culture of CULTURES) {
    const { election } = buildElection({ k: 10, ...drawElection(culture, new Random(1)) });
    yield [`${culture.model} n=${culture.n} at ${culture.parameter}`, election];
  }
  for (const name of folder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort() : []) {
    const path = join(folder ?? '', name);
    if (!statSync(path).isFile() || statSync(path).size < SMALLEST_REAL_BYTES) continue;
    try {
      const { election } = await importElection({ file: readFileSync(path) }, {}, DEFAULT_LIMITS);
      const k = Math.min(20, election.candidates.length);
      yield [`${name} k=${k}`, buildElection({ ...election, k }).election];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.log(`skipped ${name}: ${error.code}`);
    }
  }
}

function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}
