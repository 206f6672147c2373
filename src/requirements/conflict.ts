import { unlessOutOfTime } from '../deadline.js';
import type { Requirement } from './requirements.js';

export interface Conflict {
  readonly requirements: readonly Requirement[];
  /** False when time ran out while some requirement might still have been spared. */
  readonly minimal: boolean;
}

/** Drops requirements, many at a time at first, for as long as the rest still cannot all hold. */
export function minimalConflict(
  all: readonly Requirement[],
  canHold: (requirements: readonly Requirement[]) => boolean,
): Conflict {
  let requirements = all;
  const finished = unlessOutOfTime(() => {
    for (let size = Math.ceil(all.length / 4); size >= 1; size >>= 1) {
      for (let from = 0; from < requirements.length;) {
        const rest = requirements.toSpliced(from, size);
        if (rest.length === 0 || canHold(rest)) from += size;
        else requirements = rest;
      }
    }
    return true;
  });
  return { requirements, minimal: finished ?? false };
}
