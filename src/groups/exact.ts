import { inTime, type Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import type { Engines } from '../solver/engines.js';
import { SizeRefuter } from './by-engine.js';
import { isProved, type Group } from './group.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { Search } from './search/search.js';
import { Swaps } from './swaps.js';

export interface SearchOptions {
  /** Lets branch and cut take turns with the search. */
  engines?: Engines;
  /** Hears often of the best group so far. It is the same object until it improves. */
  onProgress?: (group: Group) => void;
}

/** Ends the search of a size that another method has settled. */
class Overtaken extends Error {}

/** Most groups are proved within this much work, in rough nanoseconds, which is less than an LP needs to start. */
const WORK_BEFORE_ENGINE = 2e7;

/** The swaps get most turns early, when they find most, and while the proof is still far off. */
function workForSwaps(work: number, { members, lowerBound }: Group): number {
  return Math.min(work / 3, 5e7 + work / (members.length - lowerBound > 1 ? 4 : 10));
}

/**
 * Closes the gap between a known group and its lower bound. The search and the engine each try to refute the least
 * size still open, and swaps shrink the group from above. Turns go by work done, so the clock has no say.
 */
export function smallestBySearch(
  election: Election,
  start: Group,
  deadline: Deadline,
  { engines, onProgress }: SearchOptions = {},
): Group {
  const cover = round(reduce(election));
  let group: Group = { members: start.members, lowerBound: start.lowerBound, method: 'search' };
  let swaps: Swaps | undefined;
  let refuter: SizeRefuter | undefined;
  let [work, swapWork] = [0, 0];
  /** The work that the engine is owed, and how much it earns by the search's. Who settled the last size gets most. */
  let [owed, engineShare] = [-WORK_BEFORE_ENGINE, 0.5];

  const swap = (done: number): void => {
    deadline.check();
    onProgress?.(group);
    for (work += done; swapWork < workForSwaps(work, group) && !isProved(group);) {
      swaps ??= new Swaps(cover, group.members);
      swapWork += swaps.step();
      if (swaps.best.length < group.members.length) group = { ...group, members: swaps.best };
    }
  };
  const cut = (): void => {
    const engine = engines?.forGroups('jr');
    while (engine && owed > 0 && !isProved(group)) {
      const [before, known] = [engine.work, group];
      group = (refuter ??= new SizeRefuter(engine, deadline)).step(known);
      if (group !== known) engineShare = 4;
      owed -= engine.work - before;
      swap(engine.work - before);
    }
  };
  const search = (kernel: Kernel): void => {
    let size = 0;
    const popcounts = new Search(kernel, cover, (done) => {
      swap(done);
      if ((owed += done * engineShare) > 0) cut();
      if (isProved(group) || group.lowerBound > size) throw new Overtaken();
    });
    while (!isProved(group)) {
      try {
        const members = popcounts.find((size = group.lowerBound));
        group = members ? { ...group, members } : { ...group, lowerBound: size + 1 };
        engineShare = 0.5;
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
  };

  inTime(() => {
    try {
      Kernel.lend(search);
    } catch (error) {
      if (!(error instanceof TooLargeToSearch)) throw error;
      owed = Infinity;
      cut();
    }
  });
  return group;
}
