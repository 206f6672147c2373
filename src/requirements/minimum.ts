import { say } from '../../messages/message.js';
import type { Election } from '../election/election.js';
import { applyMinimum, MIN_SUPPORT } from '../election/minimum.js';
import { levelsOf, type Requirement, type Requirements } from './requirements.js';

/** Those who are struck stay in the list of candidates, so a limit keeps them from every seat. */
export function minimumRequirement({ minimum }: Election): Requirement[] {
  if (!minimum) return [];
  const limits = minimum.struck.size > 0 ? [{ candidates: [...minimum.struck], max: 0 }] : [];
  return [{ pointer: MIN_SUPPORT, demand: say('demand-minimum'), limits }];
}

/** Under a minimum, other requirements can change who is struck, and with that the ballots and the number of seats. */
export function reapplyMinimum(
  election: Election,
  amended: Requirements,
): { election: Election; requirements: Requirements } {
  if (!election.minimum) return { election, requirements: amended };
  const { nominated, rule } = election.minimum;
  const others = amended.hard.filter(({ pointer }) => pointer !== MIN_SUPPORT);
  const isLifted = others.length === amended.hard.length;
  const again = applyMinimum(nominated, { ...rule, isLifted }, new Set(amended.included), amended.excluded, election);
  return {
    election: again,
    requirements: {
      ...amended,
      levels: levelsOf(amended.axiom, again.k),
      hard: [...others, ...minimumRequirement(again)],
    },
  };
}
