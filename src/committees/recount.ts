import { finishOrThrow, type Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';

import type { GroupOptions } from '../groups/find-group.js';
import type { Group } from '../groups/group.js';
import type { Bylaws } from '../requirements/bylaws.js';
import type { Requirements } from '../requirements/requirements.js';
import type { Engines } from '../solver/engines.js';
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

export function isCommittee(result: Recount | undefined): result is readonly Candidate[] {
  return Array.isArray(result);
}
