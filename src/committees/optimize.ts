import { descending, greatest, least, sum } from '../arithmetic.js';
import { unlessOutOfTime } from '../deadline.js';
import { outsidersOf, type Candidate } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import { estimator } from '../rules/estimates.js';
import type { Objective } from '../rules/objective.js';
import { greedyRanking } from '../rules/ranking.js';
import { BestCommittees } from '../solver/best-committees.js';
import { BranchAndCut } from '../solver/search.js';
import type { Allowed } from './allowed.js';
import { extendFrom } from './extend.js';
import { improve } from './improve.js';
import { refill, type Extension } from './refill.js';

export interface Optimum {
  /** In ascending order. */
  readonly members: readonly Candidate[];
  /** No allowed committee has a greater value. It is proved to be the best if this is its own value. */
  readonly ceiling: bigint;
  readonly isProved: boolean;
  /** The next equally good committee in tie order, or null if there is none. Missing if ties were not settled. */
  readonly alternative?: readonly Candidate[] | null;
}

interface OptimizeOptions {
  /** How many of the equally good committees must be the earliest ones. */
  earliest: 0 | 1 | 2;
  /** An allowed committee, which takes the place of all guessing. */
  favourite?: readonly Candidate[];
  onProgress?: (best: readonly Candidate[]) => void;
}

/** The best allowed committee. Out of time, the best found. */
export function optimize(allowed: Allowed, start: Extension, objective: Objective, options: OptimizeOptions): Optimum {
  const { earliest, favourite, onProgress } = options;
  const { election, requirements, engines, deadline } = allowed;
  const estimate = estimator(objective);
  const leaders = new BestCommittees(earliest || 1);
  const tried = new Set<string>();
  const offer = (extension: Extension): void => {
    // Out of time, the remaining seats go by the last estimates, since each new one reads every ballot.
    let gains: Float64Array | undefined;
    const ranking = greedyRanking(
      (seated) => (gains = gains && deadline.hasPassed() ? gains : estimate(seated).ofOutsiders),
    );
    const filled = refill(election, requirements, ranking, extension.representatives, extension);
    const members = improve(election, requirements, estimate, filled.members, deadline);
    leaders.offer(members, objective.valueOf(members));
  };
  const onHint = (all: Candidate[]): void => {
    const favourites = all.slice(0, election.k);
    for (let dropped = 0; dropped < favourites.length; dropped = 2 * dropped + 1) {
      const kept = favourites.slice(0, favourites.length - dropped);
      if (tried.has(kept.join())) return;
      const extension = extendFrom(election, requirements, kept, deadline);
      if (
        !extension ||
        new Headcount(election, requirements, extension.members).imbalance > (allowed.known?.imbalance ?? 0)
      )
        continue;
      tried.add(kept.join());
      return offer(extension);
    }
  };

  if (favourite) leaders.offer(favourite, objective.valueOf(favourite));
  else offer(start);
  const engine = engines.forCommittees(requirements.axiom, objective);
  const onRound = onProgress && ((): void => onProgress(leaders.committees[0]));
  const searches = allowed
    .regions()
    .map(
      (limits) =>
        new BranchAndCut(engine, { limits, leaders, deadline, onRound, onHint: favourite ? undefined : onHint }),
    );
  const isProved = unlessOutOfTime(() => searches.map((search) => search.run())) !== undefined;
  const isSettled =
    isProved && earliest > 0 && unlessOutOfTime(() => searches.map((search) => search.breakTies())) !== undefined;
  const [members, alternative = null] = leaders.committees;
  if (isProved) return { members, ceiling: leaders.value, isProved, alternative: isSettled ? alternative : undefined };

  // Returns diminish, so no committee is worth more than this one with its k best newcomers beside it.
  const gainsAtMost = (seated: readonly Candidate[]): bigint => {
    const gains = objective.gains(seated);
    return (
      objective.valueOf(seated) +
      sum(
        outsidersOf(election, seated)
          .map((c) => gains[c])
          .sort(descending)
          .slice(0, election.k),
      )
    );
  };
  const rough = least(gainsAtMost(members), gainsAtMost([]));
  const ceiling = searches.map((search) => least(rough, search.ceiling() ?? rough)).reduce(greatest, leaders.value);
  return { members, ceiling, isProved: ceiling === leaders.value };
}
