import { drawElection, type Culture } from '../src/cultures/cultures.js';
import { Deadline } from '../src/deadline.js';
import { buildElection } from '../src/election/build.js';
import { findGroup } from '../src/groups/find-group.js';
import { Random } from '../src/random.js';
import { medianMs, rounded } from './measure.js';

const CULTURES: Culture[] = [100, 5000].flatMap((n): Culture[] => [
  { model: 'ic', n, m: 100, parameter: 0.2 },
  { model: '1d', n, m: 100, parameter: 0.06 },
  { model: '2d', n, m: 100, parameter: 0.2 },
]);

console.table(
  CULTURES.map((culture) => {
    const { election } = buildElection({ k: 10, ...drawElection(culture, new Random(1)) });
    const [auto, ilp] = (['auto', 'ilp'] as const).map((algorithm) =>
      medianMs(() => findGroup(election, { algorithm }, Deadline.after(10_000))),
    );
    return { ...culture, 'auto ms': rounded(auto), 'ilp ms': rounded(ilp), ratio: rounded(ilp / auto) };
  }),
);
