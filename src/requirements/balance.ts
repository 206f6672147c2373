import { range } from '../arithmetic.js';
import type { Election } from '../election/election.js';
import { limitsOf, type Requirements, type SeatLimit } from './requirements.js';

/**
 * The limits on a committee that meets the requirements with at most this imbalance, as one list for each count that
 * the smallest class could have. An LP would need a long search to see that five seats have no even split, where
 * counting sees it at once.
 */
export function regionsWithin(
  { k, candidates }: Election,
  { hard, classes }: Requirements,
  imbalance: number,
): SeatLimit[][] {
  const limits = limitsOf(hard);
  if (classes.length === 0) return [limits];
  const held = candidates.map(() => 0);
  for (const holders of classes) for (const candidate of holders) held[candidate]++;
  const [fewestHeld, mostHeld] = [Math.min(...held), Math.max(...held)];
  const smallestClass = classes.reduce((smallest, holders) => Math.min(smallest, holders.length), k);
  return range(smallestClass + 1)
    .filter((min) => min * classes.length <= k * mostHeld && (min + imbalance) * classes.length >= k * fewestHeld)
    .map((min) => [...limits, ...classes.map((holders) => ({ candidates: holders, min, max: min + imbalance }))]);
}

/** Whether counting alone proves that no committee is more even. */
export function isPlainlyLeast(election: Election, requirements: Requirements, imbalance: number): boolean {
  return imbalance === 0 || regionsWithin(election, requirements, imbalance - 1).length === 0;
}
