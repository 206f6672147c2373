import { ascending, maxima } from '../arithmetic.js';
import { completers } from '../axioms/ejr-plus.js';
import { finishOrThrow, type Deadline } from '../deadline.js';

import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { applyMinimum } from '../election/minimum.js';
import { withdraw } from '../election/strike.js';
import { bylawsIn, isGroupDecisive } from '../requirements/bylaws.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';

import { turns } from '../rules/ranking.js';
import { reapplyMinimum } from '../requirements/minimum.js';
import { isInclude } from '../requirements/pointers.js';
import { afterWithdrawal, dropping, excluding, including } from '../requirements/amend.js';
import { isCommittee, recountIn, type CountBasis } from './recount.js';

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
  if (isUnmovedByWithdrawal(basis)) {
    const { requirements } = basis.bylaws;
    const staying = including(
      dropping(
        requirements,
        new Set(requirements.hard.filter(isInclude).map(({ pointer }) => pointer)),
        requirements.axiom,
        election.k,
      ),
      members.filter((member) => member !== leaving),
    );
    return finishOrThrow(deadline, (own) => fillLastSeat(basis, election, excluding(staying, [leaving]), own, leaving));
  }
  const found = finishOrThrow(deadline, (own) => {
    const after = withoutMember(election, afterWithdrawal(basis.bylaws.requirements, members, leaving), leaving);
    return after && fillLastSeat(basis, after.election, after.requirements, own);
  });
  return typeof found === 'number' && found >= leaving ? found + 1 : found;
}

/** Whether the others' votes stay as they are when a name is struck, so that the ballots need not be built again. */
function isUnmovedByWithdrawal({ bylaws, engines }: CountBasis): boolean {
  return (
    !isGroupDecisive(bylaws) &&
    bylaws.rule !== 'sav' &&
    engines.election.emptyBallots === 'count' &&
    !engines.election.minimum
  );
}

/** Null if no ballot would count, or if a minimum would leave the seat empty. */
function withoutMember(
  election: Election,
  requirements: Requirements,
  leaving: Candidate,
): { election: Election; requirements: Requirements } | null {
  const { minimum, k } = election;
  const smaller = withdraw(minimum?.nominated ?? election, leaving);
  if (!smaller || !minimum) return smaller && { election: smaller, requirements };
  const { benchmark } = minimum.rule;
  const rule = {
    ...minimum.rule,
    benchmark: benchmark !== undefined && benchmark > leaving ? benchmark - 1 : benchmark,
  };
  const struck = applyMinimum({ ...smaller, k }, rule, new Set(requirements.included), requirements.excluded);
  return struck.k === k ? reapplyMinimum(struck, requirements) : null;
}

/** With one seat open, the allowed committees can be listed, so only the default rule needs a whole count. */
function fillLastSeat(
  basis: CountBasis,
  election: Election,
  requirements: Requirements,
  deadline: Deadline,
  withdrawn?: Candidate,
): Substitute {
  const staying = requirements.included;
  const able = ableToJoin(election, requirements, withdrawn);
  if (able.length === 0) return null;
  if (able.length === 1 && basis.bylaws.kind !== 'extend') return able[0];

  const bylaws = election === basis.engines.election ? basis.bylaws : bylawsIn(election, basis.bylaws);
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
  const result = recountIn(election, basis, requirements, deadline);
  return isCommittee(result) ? result.filter((member) => !staying.includes(member))[0] : result;
}

/** Those who make an allowed committee with the k − 1 included, in tie order. One who has `withdrawn` has no bloc. */
function ableToJoin(election: Election, requirements: Requirements, withdrawn?: Candidate): Candidate[] {
  const { included, levels } = requirements;
  const headcount = new Headcount(election, requirements, included);
  const imbalances = new Map<Candidate, number>();
  for (const candidate of outsidersOf(election, included)) {
    headcount.add(candidate);
    if (headcount.breach === 0) imbalances.set(candidate, headcount.imbalance);
    headcount.add(candidate, -1);
  }
  return maxima(
    completers(election, included, [...imbalances.keys()], levels, withdrawn),
    (c) => -(imbalances.get(c) ?? 0),
  );
}
