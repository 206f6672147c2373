import type { Culture } from '../src/research/cultures.js';
import { Deadline } from '../src/deadline.js';
import type { Election } from '../src/election/election.js';
import { findGroup } from '../src/groups/find-group.js';
import { isProved } from '../src/groups/group.js';
import { smallestByHighs } from './highs.js';
import { geometricMean, medianMs, rounded, type Figure, type Section } from './measure.js';
import { drawn, realElections, type Named } from './named-elections.js';

const LIMIT_MS = 10_000;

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

async function* elections(folder: string | undefined): AsyncGenerator<Named> {
  yield* CULTURES.map(drawn);
  yield* realElections(folder);
}
