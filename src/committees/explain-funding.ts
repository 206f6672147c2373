import type { BudgetElection } from '../election/budget.js';
import { tieOf } from '../election/candidate-set.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate } from '../election/election.js';
import { fits } from './within-budget.js';
import { meets, type Requirements } from '../requirements/requirements.js';
import { completers } from '../axioms/ejr-plus.js';
import type { Merit } from '../rules/index.js';
import type { Round } from './rounds.js';
import type { Seat } from './seat.js';

/** Why each project of a budget is funded. `owesToAxiom` says whether it would not be without JR. */
export function explainFunding(
  election: BudgetElection,
  { hard, included, levels }: Requirements,
  rounds: readonly Round[],
  merits: readonly Merit[],
  owesToAxiom: (project: Candidate) => boolean,
): Seat[] {
  const funded = rounds.map(({ winner }) => winner.candidate);
  const losers = outsidersOf(election, funded);
  const coverage = levels > 0 ? new Coverage(election, funded) : undefined;
  const blocWithout = (project: Candidate): Seat['bloc'] => {
    if (!coverage || coverage.canSpare(project) || !owesToAxiom(project)) return undefined;
    coverage.remove(project);
    const [candidate] = coverage.mostSupported(coverage.violated());
    const weight = coverage.unrepresented.of(candidate);
    coverage.add(project);
    return { candidate, level: 1, weight };
  };
  return rounds.map(({ winner: { candidate, votes, completion }, tiedWith }, place) => {
    const fitting = losers.filter((rival) => {
      const others = tiedWith.has(rival) && new Set(funded.with(place, rival));
      return others && fits(election, [], others) && hard.every((requirement) => meets(requirement, others));
    });
    const rivals = tieOf(completers(election, funded.toSpliced(place, 1), fitting, levels));
    if (included.includes(candidate)) return { candidate, reason: 'included', votes, tiedWith: rivals };
    const bloc = blocWithout(candidate);
    const ownReason = completion === 'requirements' ? 'rules' : merits[place];
    return { candidate, reason: bloc ? 'representation' : ownReason, votes, bloc, tiedWith: rivals };
  });
}
