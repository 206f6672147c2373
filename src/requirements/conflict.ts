import { unlessOutOfTime } from '../deadline.js';
import type { Requirement } from './requirements.js';

export interface Conflict {
  readonly requirements: readonly Requirement[];
  /** False when time ran out while some requirement might still have been spared. */
  readonly minimal: boolean;
}

/**
 * Drops requirements, many at a time at first, for as long as the rest still cannot all hold. Where dropping one can
 * make the rest harder to meet, it goes round until none can go.
 */
export function minimalConflict(
  all: readonly Requirement[],
  canHold: (requirements: readonly Requirement[]) => boolean,
  isMonotone = true,
): Conflict {
  let requirements = all;
  const finished = unlessOutOfTime(() => {
    for (let size = Math.ceil(all.length / 4); size >= 1;) {
      const before = requirements.length;
      for (let from = 0; from < requirements.length;) {
        const rest = requirements.toSpliced(from, size);
        if (rest.length === 0 || canHold(rest)) from += size;
        else requirements = rest;
      }
      if (size > 1 || isMonotone || requirements.length === before) size >>= 1;
    }
    return true;
  });
  return { requirements, minimal: finished ?? false };
}
