import { drawElection, type Culture } from '../src/cultures/cultures.js';
import { Deadline } from '../src/deadline.js';
import { buildElection } from '../src/election/build.js';
import { findGroup } from '../src/groups/find-group.js';
import { Random } from '../src/random.js';
import { medianMs, rounded, type Section } from './measure.js';

const CULTURES: Culture[] = [100, 5000].flatMap((n): Culture[] => [
  { model: 'ic', n, m: 100, parameter: 0.2 },
  { model: '1d', n, m: 100, parameter: 0.06 },
  { model: '2d', n, m: 100, parameter: 0.2 },
]);

export const solvers: Section = async () => {
  const figures = [];
  for (const culture of CULTURES) {
    const { election } = buildElection({ k: 10, ...drawElection(culture, new Random(1)) });
    const auto = await medianMs(() => findGroup(election, { algorithm: 'auto' }, Deadline.after(10_000)));
    const ilp = await medianMs(() => findGroup(election, { algorithm: 'ilp' }, Deadline.after(10_000)));
    figures.push({
      work: `ilp ÷ auto, ${culture.model} n=${culture.n}`,
      measured: `${rounded(ilp)} ms against ${rounded(auto)} ms`,
      ratio: ilp / auto,
    });
  }
  return figures;
};
