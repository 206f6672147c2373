import { ascending, maxima } from '../arithmetic.js';
import { completers } from '../axioms/ejr-plus.js';
import { finishOrThrow, type Deadline } from '../deadline.js';
import { withdraw } from '../election/build.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { findGroup, type GroupOptions } from '../groups/find-group.js';
import type { Group } from '../groups/group.js';
import { InputError } from '../input-error.js';
import { goalNamed } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';

import { turns } from '../rules/ranking.js';
import { Engines } from '../solver/engines.js';
import { afterWithdrawal } from '../requirements/amend.js';
import { isCommittee, recount, type CountBasis } from './recount.js';

/** Null when nobody can take the seat. `missed` as for a `Recount`. */
export type Substitute = Candidate | null | 'missed';

/** Who comes in if this member withdraws and the others stay. It throws `OutOfTime` rather than guess. */
export function substituteFor(
  basis: CountBasis,
  members: readonly Candidate[],
  leaving: Candidate,
  deadline: Deadline,
): Substitute {
  const { election } = basis.engines;
  if (election.candidates.length === election.k) return null;
  const found = finishOrThrow(deadline, (own) => {
    const smaller = withdraw(election, leaving);
    return smaller && fillLastSeat(basis, smaller, afterWithdrawal(basis.bylaws.requirements, members, leaving), own);
  });
  return typeof found === 'number' && found >= leaving ? found + 1 : found;
}

/** With one seat open, the allowed committees can be listed, so only the default rule needs a whole count. */
function fillLastSeat(
  basis: CountBasis,
  election: Election,
  requirements: Requirements,
  deadline: Deadline,
): Substitute {
  const staying = requirements.included;
  const able = ableToJoin(election, requirements);
  if (able.length === 0) return null;
  if (able.length === 1 && basis.bylaws.kind !== 'extend') return able[0];

  const bylaws = basis.bylaws.goal
    ? { ...basis.bylaws, goal: goalNamed(election, basis.bylaws.goal.name) }
    : basis.bylaws;
  if (bylaws.kind === 'optimizing') {
    const gains = bylaws.goal.objective.gains(staying);
    return maxima(able, (candidate) => gains[candidate])[0];
  }
  if (bylaws.kind === 'sequential') {
    const open = new Set([...staying, ...able].sort(ascending));
    for (const { winner } of turns(bylaws.sequential.count(election, deadline), open, election.k, () => true)) {
      if (!staying.includes(winner)) return winner;
      deadline.check();
    }
  }
  const group = finishOrThrow(deadline, (own) => groupIn(election, basis.groupOptions, own));

  const result = Engines.lend(election, (engines) =>
    recount({ ...basis, engines, bylaws, group }, requirements, deadline),
  );
  return isCommittee(result) ? result.filter((member) => !staying.includes(member))[0] : result;
}

/** Those who make an allowed committee with the k − 1 included, in tie order. */
function ableToJoin(election: Election, requirements: Requirements): Candidate[] {
  const { included, levels } = requirements;
  const headcount = new Headcount(election, requirements, included);
  const imbalances = new Map<Candidate, number>();
  for (const candidate of outsidersOf(election, included)) {
    headcount.add(candidate);
    if (headcount.breach === 0) imbalances.set(candidate, headcount.imbalance);
    headcount.add(candidate, -1);
  }
  return maxima(completers(election, included, [...imbalances.keys()], levels), (c) => -(imbalances.get(c) ?? 0));
}

function groupIn(election: Election, options: GroupOptions, deadline: Deadline): Group {
  try {
    return findGroup(election, options, deadline);
  } catch (error) {
    // A withdrawal can break the tree that the algorithm "tree" needs.
    if (!(error instanceof InputError)) throw error;
    return findGroup(election, { ...options, algorithm: 'auto' }, deadline);
  }
}
