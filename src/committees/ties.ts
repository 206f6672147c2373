import { Unserved } from '../axioms/unserved.js';
import { remembered } from '../collections.js';
import { CandidateSet, type Tie } from '../election/candidate-set.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { twinsIn } from '../election/twins.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';

/** Who lost a seat by the tie order: the member's twins, and then those rivals who could take it within the requirements. */
export function tieFinder(
  election: Election,
  requirements: Requirements,
  members: readonly Candidate[],
  scores?: readonly bigint[],
): (seat: number, rivals: CandidateSet, checkAxiom: boolean) => Tie {
  const headcount = new Headcount(election, requirements, members);
  const { imbalance } = headcount;
  const [outsiders, twinsOf] = [outsidersOf(election, members), twinsIn(election)];
  const seated = CandidateSet.of(members);
  const [twinSets, fitting] = [new Map<string, CandidateSet>(), new Map<string, CandidateSet>()];
  const fit = (member: Candidate, rivals: CandidateSet): CandidateSet =>
    rivals.size === 0
      ? rivals
      : rivals.within(
          remembered(fitting, headcount.kindOf(member), () =>
            CandidateSet.of(outsiders.filter((rival) => headcount.allows(member, rival, imbalance))),
          ),
        );
  let unserved: Unserved | undefined;
  return (seat, rivals, checkAxiom) => {
    const member = members[seat];
    const twins = remembered(twinSets, `${twinsOf[member][0]} ${scores?.[member]}`, () =>
      CandidateSet.of(twinsOf[member].filter((twin) => scores?.[twin] === scores?.[member])).without(seated),
    );
    let others = fit(member, rivals.without(seated).without(twins));
    if (checkAxiom && requirements.levels > 0 && others.size > 0) {
      unserved ??= new Unserved(election, members, requirements.levels);
      others = CandidateSet.of(unserved.without(member, (rest) => rest.completers(others.list())));
    }
    return CandidateSet.tie(fit(member, twins), others);
  };
}
