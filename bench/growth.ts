import { range } from '../src/arithmetic.js';
import { Random } from '../src/random.js';
import { city, stakes } from './elections.js';
import { rounded, type Section } from './measure.js';
import { bytesOf } from './requests.js';
import { costOf } from './scaling.js';

/** Each ballot approves a run of neighbours, so there are few twins. */
function runsOf(length: number): object {
  const random = new Random(1);
  const ballots = range(1000).map(() => random.below(2000 - length));
  return { k: 50, candidates: range(2000), ballots: ballots.map((first) => range(length).map((c) => first + c)) };
}

/** A request for each size, and the usual size. */
const SHAPES: Record<string, [(size: number) => object, number]> = {
  ballots: [(n) => ({ ...city(n), k: 20 }), 20_000],
  seats: [(k) => ({ ...stakes(10_000, 4000), k }), 200],
  'seats under EJR+': [(k) => ({ ...stakes(10_000, 4000), k, committee: { axiom: 'ejr+' } }), 200],
  'seats, nearly all tied': [(k) => ({ k, candidates: range(10_000), ballots: range(100).map((c) => [c]) }), 500],
  candidates: [(m) => ({ ...stakes(10_000, m), k: 100 }), 1000],
  'ballot length': [runsOf, 50],
  'twins on one ballot': [(m) => ({ k: 1, ballots: [range(m)] }), 1000],
};

/** Whole requests at a usual size and at ten times it. GreedyCC's group leaves out the search, which takes what time it gets. */
export const growth: Section = () =>
  Promise.resolve(
    Object.entries(SHAPES).flatMap(([name, [requestOf, usual]]) => {
      const [a, b] = [usual, 10 * usual].map((size) =>
        costOf('justify', bytesOf({ ...requestOf(size), algorithm: 'greedy-cc', timeLimitMs: 60_000 }), 'processor'),
      );
      const work = `${name}, ${10 * usual} ÷ ${usual}`;
      // A small request stays under the peak that loading left, so whole peaks are compared.
      const peaks = `${rounded(b.megabytes)} MB against ${rounded(a.megabytes)} MB, of which ${rounded(a.idleMegabytes)} MB idle`;
      return [
        {
          work: `${work}: time`,
          measured: `${rounded(b.ms)} ms against ${rounded(a.ms)} ms`,
          ratio: b.ms / a.ms,
          atMost: 12,
        },
        {
          work: `${work}: memory`,
          measured: peaks,
          ratio: b.megabytes / a.megabytes,
          atMost: 2,
        },
      ];
    }),
  );
