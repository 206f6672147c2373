import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';
import { Engines } from '../solver/engines.js';
import { Allowed } from './allowed.js';

/** How given members stand against a balance. */
export interface Evenness {
  readonly imbalance: number;
  /** Whether no committee that meets the other requirements is more even. Null when time ran out. */
  readonly holds: boolean | null;
  /** One that is, with its imbalance. It need not be the most even. */
  readonly rival?: { readonly members: readonly Candidate[]; readonly imbalance: number };
}

export function judgeBalance(
  election: Election,
  requirements: Requirements,
  members: readonly Candidate[],
  deadline: Deadline,
): Evenness {
  const { imbalance } = new Headcount(election, requirements, members);
  return Engines.lend(election, (engines) => {
    // The members only set the imbalance to beat, so they need not meet the requirements themselves.
    const allowed = new Allowed(engines, requirements, deadline, {
      members: [...members],
      representatives: [...members],
    });
    const isFinished = unlessOutOfTime(() => allowed.findMostEven());
    const rival = allowed.known;
    if (rival && rival.imbalance < imbalance) return { imbalance, holds: false, rival };
    return { imbalance, holds: isFinished ?? null };
  });
}
