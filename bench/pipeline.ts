import { drawElection } from '../src/research/cultures.js';
import type { ElectionInput } from '../src/election/input.js';
import { Random } from '../src/random.js';
import { city } from './elections.js';
import { compare, type Section } from './measure.js';
import { answerTo, bytesOf } from './requests.js';
import { scaling } from './scaling.js';

/** Whole requests, from their bytes to their answers. */
export const pipeline: Section = async () => {
  const drawn = (model: 'ic' | '2d', parameter: number): { ballots: string[][] } & ElectionInput => {
    return { k: 10, ...drawElection({ model, n: 5000, m: 100, parameter }, new Random(1)) };
  };
  const elections = { city: { ...city(), k: 20 }, 'ic n=5000': drawn('ic', 0.24), '2d n=5000': drawn('2d', 0.18) };
  const figures = [];
  for (const [name, election] of Object.entries(elections)) {
    const [plain, weighted] = [bytesOf(election), bytesOf({ ...election, ballots: withStakes(election.ballots) })];
    const work = `18-decimal weights ÷ none, ${name}`;
    figures.push(
      await compare(
        work,
        () => answerTo('justify', weighted),
        () => answerTo('justify', plain),
        5,
      ),
    );
  }
  const greedy = bytesOf({ ...elections.city, algorithm: 'greedy-cc' });
  const [small, large] = [100_000, 1_000_000].map((n) => bytesOf({ ...city(n), k: 20, timeLimitMs: 60_000 }));
  return [
    ...figures,
    await compare(
      'GreedyCC on a city ÷ JSON.parse',
      () => answerTo('justify', greedy),
      () => JSON.parse(greedy.toString()),
      8,
    ),
    ...scaling('1,000,000 ballots ÷ 100,000', 'justify', small, large, 12),
  ];
};

/** Between 1 and 2, so that the election stays as hard as it was. */
function withStakes(ballots: string[][]): ElectionInput['ballots'] {
  const random = new Random(2);
  const digits = (): string => String(random.below(1e9)).padStart(9, '0');
  return ballots.map((approves) => ({ approves, weight: `1.${digits()}${digits()}` }));
}
