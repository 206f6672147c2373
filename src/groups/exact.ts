import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import type { Engines } from '../solver/engines.js';
import { SizeRefuter } from './by-engine.js';
import { isProved, smaller, type Group } from './group.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { CoverSearch } from './search/search.js';
import { Swaps } from './swaps.js';

export interface GroupSearchOptions {
  /** Lets branch and cut take turns with the search. */
  engines?: Engines;
  /** Hears often of the best group so far. It is the same object until it improves. */
  onProgress?: (group: Group) => void;
}

/** Ends the search of a size that another method has settled. */
class Overtaken extends Error {}

/** Most groups are proved with less work than an LP needs to start. In rough nanoseconds. */
function workBeforeEngine({ approvals }: Election): number {
  return 1e7 + 200 * approvals.items.length;
}

const WORK_PER_HINT = 1e7;

/** The swaps get most turns early, when they find most, and while the proof is still far off. */
function workForSwaps(work: number, { members, lowerBound }: Group): number {
  return Math.min(work / 3, 5e7 + work / (members.length - lowerBound > 1 ? 4 : 16));
}

/** The engine's work for each unit of the search's. It gets most if it settled the last size, or its bound is nearly enough. */
function engineShare(engineLeads: boolean, gap = 1): number {
  return engineLeads || gap < 0.1 ? 16 : 0.4;
}

/**
 * Closes the gap between a known group and its lower bound. The search and the engine each try to refute the least
 * size still open, and swaps shrink the group from above. Turns go by work done, so the clock has no say.
 */
export function smallestBySearch(
  election: Election,
  start: Group,
  deadline: Deadline,
  { engines, onProgress }: GroupSearchOptions = {},
): Group {
  let group: Group = { members: start.members, lowerBound: start.lowerBound, method: 'search' };
  const cover = unlessOutOfTime(() => round(reduce(election, deadline)));
  if (!cover) return group;
  let swaps: Swaps | undefined;
  let refuter: SizeRefuter | undefined;
  let [work, swapWork] = [0, 0];
  let [owedToEngine, engineLeads] = [-workBeforeEngine(election), false];

  const swap = (done: number): void => {
    deadline.check();
    onProgress?.(group);
    for (work += done; swapWork < workForSwaps(work, group) && !isProved(group);) {
      swaps ??= new Swaps(cover, group.members);
      swapWork += swaps.step();
      if (swaps.best.length < group.members.length) group = { ...group, members: swaps.best };
    }
  };
  // Swaps that start from the LP's favourites reach groups that the others circle past.
  const swapFrom = (favourites: readonly Candidate[]): void => {
    const fresh = new Swaps(cover, group.members, favourites.slice(0, group.members.length - 1));
    for (const end = swapWork + WORK_PER_HINT; swapWork < end && fresh.best === group.members;)
      swapWork += fresh.step();
    if (fresh.best !== group.members) [group, swaps] = [{ ...group, members: fresh.best }, fresh];
  };
  const cut = (): void => {
    const engine = engines?.forGroups('jr');
    while (engine && owedToEngine > 0 && !isProved(group)) {
      const [before, known] = [engine.work, group];
      refuter ??= new SizeRefuter(engine, deadline, swapFrom, () => onProgress?.(group));
      const settled = refuter.step(known);
      if (settled !== known && !isProved(group))
        group = { ...settled, members: smaller(group.members, settled.members) };
      engineLeads ||= settled !== known;
      owedToEngine -= engine.work - before;
      swap(engine.work - before);
    }
  };
  const search = (kernel: Kernel): void => {
    let size = 0;
    const popcounts = new CoverSearch(kernel, cover, (done) => {
      swap(done);
      if ((owedToEngine += done * engineShare(engineLeads, refuter?.gap)) > 0) cut();
      if (isProved(group) || group.lowerBound > size) throw new Overtaken();
    });
    while (!isProved(group)) {
      try {
        const members = popcounts.find((size = group.lowerBound));
        group = members ? { ...group, members } : { ...group, lowerBound: size + 1 };
        engineLeads = false;
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
    }
  };

  unlessOutOfTime(() => {
    try {
      Kernel.lend(search);
    } catch (error) {
      if (!(error instanceof TooLargeToSearch)) throw error;
      owedToEngine = Infinity;
      cut();
    }
  });
  return group;
}
