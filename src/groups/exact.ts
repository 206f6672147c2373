import { inTime, type Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import { isProved, type Group } from './group.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { Search } from './search/search.js';
import { Swaps } from './swaps.js';

export interface SearchOptions {
  /** Stops after this much work, in rough nanoseconds. */
  mostWork?: number;
  /** Hears often of the best group so far. It is the same object until it improves. */
  onProgress?: (group: Group) => void;
}

/** Ends a search that has no more to do. */
class Stop extends Error {}

/** The swaps get most turns early, when they find most, and while the proof is still far off. */
function workForSwaps(searchWork: number, { members, lowerBound }: Group): number {
  return Math.min(searchWork / 3, 5e7 + searchWork / (members.length - lowerBound > 1 ? 4 : 10));
}

/**
 * Closes the gap between a known group and its lower bound. The search refutes one size after another from below,
 * and takes turns with swaps that shrink the group from above. Turns go by work done, so the clock has no say.
 */
export function smallestBySearch(
  election: Election,
  start: Group,
  deadline: Deadline,
  options: SearchOptions = {},
): Group {
  const { mostWork = Infinity, onProgress } = options;
  const cover = round(reduce(election));
  let group: Group = { members: start.members, lowerBound: start.lowerBound, method: 'search' };
  let swaps: Swaps | undefined;
  let [searchWork, swapWork] = [0, 0];

  const takeTurn = (work: number): void => {
    deadline.check();
    onProgress?.(group);
    searchWork += work;
    while (swapWork < workForSwaps(searchWork, group)) {
      swaps ??= new Swaps(cover, group.members);
      swapWork += swaps.step();
      if (swaps.best.length < group.members.length) group = { ...group, members: swaps.best };
      if (isProved(group)) throw new Stop();
    }
    if (searchWork > mostWork) throw new Stop();
  };
  const refute = (kernel: Kernel): void => {
    const search = new Search(kernel, cover, takeTurn);
    while (!isProved(group)) {
      const members = search.find(group.lowerBound);
      group = members ? { ...group, members } : { ...group, lowerBound: group.lowerBound + 1 };
    }
  };

  try {
    inTime(() => Kernel.lend(refute));
  } catch (error) {
    if (!(error instanceof Stop || error instanceof TooLargeToSearch)) throw error;
  }
  return group;
}
