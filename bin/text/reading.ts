import type { JustifyAnswer } from '../../openapi/justify.js';
import type { Names } from '../names.js';
import { words } from '../style.js';
import { bullet, section } from './layout.js';

/** What was counted, and how the file was understood. */
export function readingLines(
  { ballots, candidates, totalWeight, k, source }: JustifyAnswer['election'],
  names: Names,
  vacant = 0,
): string[] {
  const size = words('command-size', {
    k: k + vacant,
    candidates,
    ballots,
    totalWeight,
    isWeighted: totalWeight !== String(ballots),
  });
  const assumptions = source?.sentences?.map((sentence) => names.words(sentence)) ?? source?.assumptions ?? [];
  const format = source ? [words('command-format', { format: source.format })] : [];
  return section(words('command-reading'), [size, ...format, ...assumptions].flatMap(bullet));
}
