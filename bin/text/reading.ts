import { say } from '../../messages/message.js';
import type { AnySummary } from '../../openapi/election.js';
import type { Names } from '../names.js';
import { words } from '../style.js';
import { bullet, section } from './layout.js';
import { moneyText } from './money.js';

/** What was counted, and how the file was understood. */
export function readingLines(election: AnySummary, names: Names, vacant = 0): string[] {
  const { k = 0, budget, ballots, candidates, totalWeight, source } = election;
  const counts = { candidates, ballots, totalWeight, isWeighted: totalWeight !== String(ballots) };
  const size = names.words(
    budget === undefined
      ? say('command-size', { ...counts, k: k + vacant })
      : say('command-budget-size', { ...counts, budget: moneyText(election, budget) }),
  );
  const assumptions = source?.sentences?.map((sentence) => names.words(sentence)) ?? source?.assumptions ?? [];
  const format = source ? [words('command-format', { format: source.format })] : [];
  return section(words('command-reading'), [size, ...format, ...assumptions].flatMap(bullet));
}
