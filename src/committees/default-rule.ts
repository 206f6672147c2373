import type { Candidate, Election } from '../election/election.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { membersOf, type Group } from '../groups/group.js';
import type { Requirements } from '../requirements/requirements.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';
import { BlocsFirst } from './blocs-first.js';
import { refill, type Completer, type Extension, type FilledExtension } from './refill.js';

/**
 * The group if some allowed committee holds it, and then one seat at a time. No ranking here depends on the
 * requirements, so one that the result already meets changes nothing. `known` is an allowed committee.
 */
export function byDefaultRule(
  election: Election,
  requirements: Requirements,
  { members }: Group,
  known: Extension,
  complete: Completer,
): FilledExtension {
  const group: readonly Candidate[] = members.length > election.k ? membersOf(greedyCC(election)) : members;
  const seated = new Set(known.members);
  const witness = group.every((member) => seated.has(member)) ? known : complete(group);
  if (witness) {
    const representatives = requirements.axiom === 'jr' ? group : witness.representatives;
    const start = { members: witness.members, representatives };
    return refill(election, requirements, new SequentialThiele(election, PAV), group, start, complete);
  }
  const ranking = new BlocsFirst(election);
  const filled = refill(election, requirements, ranking, [], known, complete);
  return { ...filled, representatives: ranking.group, freeSeats: filled.freeSeats.slice(ranking.group.length) };
}
