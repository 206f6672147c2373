import type { JustifyAnswer } from '../../openapi/justify.js';
import { counted } from '../../src/wording.js';
import { inFlags } from '../in-flags.js';
import { bullet, section } from './layout.js';

/** What was counted, and how the file was understood. */
export function readingLines({ ballots, candidates, totalWeight, k, source }: JustifyAnswer['election']): string[] {
  const weight = totalWeight === String(ballots) ? '' : `, which count with a weight of ${totalWeight}`;
  const size = `${counted(k, 'seat')}, ${counted(candidates, 'candidate')} and ${counted(ballots, 'ballot')}${weight}.`;
  const format = source ? [`The format is ${source.format}.`, ...source.assumptions.map(inFlags)] : [];
  return section('How the file was read', [size, ...format].flatMap(bullet));
}
