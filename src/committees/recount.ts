import { finishOrThrow, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';

import { findGroup, type GroupOptions } from '../groups/find-group.js';
import type { Group } from '../groups/group.js';
import { InputError } from '../input-error.js';
import { bylawsIn, isGroupDecisive, type Bylaws } from '../requirements/bylaws.js';
import { reapplyMinimum } from '../requirements/minimum.js';
import type { Requirements } from '../requirements/requirements.js';
import { remembering } from '../rules/remembering.js';
import { Engines } from '../solver/engines.js';
import { Allowed } from './allowed.js';
import { decide } from './elect.js';

/** All that a count depended on, so that it can be repeated with one change. */
export interface CountBasis {
  readonly engines: Engines;
  readonly bylaws: Bylaws;
  readonly group: Group;
  readonly groupOptions: GroupOptions;
}

/** The members, or null if no committee is allowed. `missed` if one is, but the method "extend" does not find it. */
export type Recount = readonly Candidate[] | null | 'missed';

/** Who wins under other requirements. It throws `OutOfTime` rather than guess. */
export function recount(
  basis: CountBasis,
  amended: Requirements,
  deadline: Deadline,
  favourite?: readonly Candidate[],
): Recount {
  const { election, requirements } = reapplyMinimum(basis.engines.election, amended);
  if (election !== basis.engines.election) return recountIn(election, basis, requirements, deadline);
  return membersUnder(basis, requirements, deadline, favourite);
}

/** The same on other ballots, for which the group has to be found again. */
export function recountIn(
  election: Election,
  basis: CountBasis,
  requirements: Requirements,
  deadline: Deadline,
): Recount {
  const bylaws = bylawsIn(election, basis.bylaws);
  const options = isGroupDecisive(bylaws) ? basis.groupOptions : { algorithm: 'greedy-cc' as const };
  const group = finishOrThrow(deadline, (own) => groupIn(election, options, own));
  return Engines.lend(election, (engines) =>
    membersUnder({ ...basis, engines, bylaws, group }, requirements, deadline),
  );
}

function membersUnder(
  { engines, bylaws, group }: CountBasis,
  requirements: Requirements,
  deadline: Deadline,
  favourite?: readonly Candidate[],
): Recount {
  return finishOrThrow(deadline, (own) => {
    const decision = decide(engines, { ...bylaws, requirements }, group, own, { membersOnly: true, favourite });
    if (decision.status === 'infeasible') return null;
    if (decision.status !== 'unknown') return decision.members;
    if (bylaws.kind !== 'extend') return own.expire();
    return new Allowed(engines, requirements, own, null).findMostEven() ? 'missed' : null;
  });
}

function groupIn(election: Election, options: GroupOptions, deadline: Deadline): Group {
  try {
    return findGroup(election, options, deadline);
  } catch (error) {
    // Other ballots may lack the tree that the algorithm "tree" needs.
    if (!(error instanceof InputError)) throw error;
    return findGroup(election, { ...options, algorithm: 'auto' }, deadline);
  }
}

export function isCommittee(result: Recount | undefined): result is readonly Candidate[] {
  return Array.isArray(result);
}

/** The same basis, for many recounts. */
export function forManyRecounts(basis: CountBasis): CountBasis {
  const { bylaws, engines } = basis;
  if (bylaws.kind !== 'sequential') return basis;
  return { ...basis, bylaws: { ...bylaws, sequential: remembering(bylaws.sequential, engines.election) } };
}
