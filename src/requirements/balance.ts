import { range } from '../arithmetic.js';
import type { Election } from '../election/election.js';
import { limitsOf, sittingByClass, type Requirements, type SeatLimit } from './requirements.js';

/**
 * The limits on a committee that meets the requirements with at most this imbalance, as one list for each count that
 * the smallest class could have. An LP would need a long search to see that five seats have no even split, where
 * counting sees it at once.
 */
export function regionsWithin(
  { k, candidates }: Election,
  requirements: Requirements,
  imbalance: number,
): SeatLimit[][] {
  const { hard, classes } = requirements;
  const limits = limitsOf(hard);
  if (classes.length === 0) return [limits];
  const held = candidates.map(() => 0);
  for (const holders of classes) for (const candidate of holders) held[candidate]++;
  const [fewestHeld, mostHeld] = [Math.min(...held), Math.max(...held)];
  const sitting = sittingByClass(requirements);
  const allSitting = sitting.reduce((total, count) => total + count, 0);
  const smallestClass = classes.reduce(
    (least, holders, i) => Math.min(least, sitting[i] + Math.min(k, holders.length)),
    Infinity,
  );
  const isPossible = (least: number): boolean =>
    least * classes.length <= allSitting + k * mostHeld &&
    (least + imbalance) * classes.length >= allSitting + k * fewestHeld &&
    sitting.every((count) => count <= least + imbalance);
  const limitsAt = (least: number): SeatLimit[] =>
    classes.map((holders, i) => ({
      candidates: holders,
      min: Math.max(0, least - sitting[i]),
      max: least + imbalance - sitting[i],
    }));
  return range(smallestClass + 1)
    .filter(isPossible)
    .map((least) => [...limits, ...limitsAt(least)]);
}

/** Whether counting alone proves that no committee is more even. */
export function isPlainlyLeast(election: Election, requirements: Requirements, imbalance: number): boolean {
  return imbalance === 0 || regionsWithin(election, requirements, imbalance - 1).length === 0;
}
