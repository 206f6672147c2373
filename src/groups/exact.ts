import { inTime, type Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import type { Group } from './group.js';
import { reduce } from './reduction.js';
import { round } from './rounded-cover.js';
import { Kernel, TooLargeToSearch } from './search/kernel.js';
import { Search } from './search/search.js';

/** Closes the gap between a known group and its lower bound, by refuting one size after another. */
export function smallestBySearch(election: Election, start: Group, deadline: Deadline): Group {
  let { members, lowerBound } = start;
  try {
    inTime(() =>
      Kernel.lend((kernel) => {
        const search = new Search(kernel, round(reduce(election)), () => deadline.check());
        while (lowerBound < members.length) {
          const found = search.find(lowerBound);
          if (found) members = found;
          else lowerBound++;
        }
      }),
    );
  } catch (error) {
    if (!(error instanceof TooLargeToSearch)) throw error;
  }
  return { members, lowerBound, method: 'search' };
}
