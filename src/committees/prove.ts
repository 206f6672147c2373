import type { Claim } from '../certificates/claim.js';
import { obligationsOf } from '../certificates/obligations.js';
import type { Refutation } from '../certificates/refutation.js';
import type { Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import type { Bylaws } from '../requirements/bylaws.js';
import type { Engines } from '../solver/engines.js';
import { BestCommittees } from '../solver/best-committees.js';
import { BranchAndCut } from '../solver/search.js';

/** A refutation for each claim that a record's checker will make. The members must have won. Throws `OutOfTime`. */
export function* proveWinners(
  engines: Engines,
  bylaws: Bylaws,
  members: readonly Candidate[] | null,
  deadline: Deadline,
): Generator<Refutation> {
  for (const { claims } of obligationsOf(engines.election, bylaws, members, deadline)) {
    for (const claim of claims) yield refute(engines, claim, deadline);
  }
}

function refute(engines: Engines, { axiom, limits, objective, winners }: Claim, deadline: Deadline): Refutation {
  const leaders = objective && new BestCommittees(1);
  if (winners && objective) leaders?.offer(winners, objective.valueOf(winners));
  const search = new BranchAndCut(engines.forCommittees(axiom, objective), { limits, leaders, deadline, record: true });
  const found = search.run();
  search.breakTies();
  if (found ?? leaders?.committees[0].join() !== winners?.join()) throw new Error('These members did not win');
  return search.refutation();
}
