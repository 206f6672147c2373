import { descending, range } from '../arithmetic.js';
import { completers } from '../axioms/ejr-plus.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import type { Group } from '../groups/group.js';
import { standIns } from '../groups/stand-ins.js';
import { axiomNeeds } from './core.js';
import { Headcount } from './headcount.js';
import { objectiveFor, type Objective } from './objective.js';
import type { FilledExtension } from './refill.js';
import type { Rules } from './rules.js';
import type { Seat } from './seat.js';

/** The seats of a core that was extended one seat at a time. `picks` are the greedy steps that chose the core. */
export function explainExtension(
  election: Election,
  rules: Rules,
  extension: FilledExtension,
  picks?: Group['picks'],
): Seat[] {
  const { core, members, freeSeats } = extension;
  const outsiders = eligibleOutsiders(election, rules, members);
  const isOutsider = new Set(outsiders);
  const replacements = replacementFinder(election, rules, members);
  const coreTies = picks ?? standIns(election, core, outsiders);
  return members.map((candidate, seat) => {
    const losers = (tied: readonly Candidate[], checkAxiom: boolean): readonly Candidate[] =>
      replacements(
        seat,
        tied.filter((rival) => isOutsider.has(rival)),
        checkAxiom,
      );
    if (seat < core.length) {
      const reason = rules.included.includes(candidate) ? 'included' : 'representation';
      return { candidate, reason, tiedWith: losers(coreTies[seat], rules.levels > 1) };
    }
    const { tied, byRules } = freeSeats[seat - core.length];
    return {
      candidate,
      reason: byRules ? 'rules' : (rules.objective?.name ?? 'proportional'),
      tiedWith: losers(tied, false),
    };
  });
}

/** The seats of a committee that was chosen as a whole. Members that `alternative` lacks tied with its newcomers. */
export function explainWhole(
  election: Election,
  rules: Rules,
  objective: Objective,
  members: readonly Candidate[],
  alternative?: readonly Candidate[] | null,
): Seat[] {
  const outsiders = eligibleOutsiders(election, rules, members);
  const replacements = replacementFinder(election, rules, members);
  const coverage = new Coverage(election, members);
  return members.map((candidate, seat) => {
    if (rules.included.includes(candidate)) return { candidate, reason: 'included', tiedWith: [] };
    const gains = objective.gains(members.toSpliced(seat, 1));
    const isNeeded = axiomNeeds(coverage, rules, candidate);
    const wasBest = outsiders.every((rival) => gains[rival] <= gains[candidate]);
    const equals = replacements(
      seat,
      outsiders.filter((rival) => gains[rival] === gains[candidate]),
      isNeeded,
    );
    const losesSeat = alternative && !alternative.includes(candidate);
    return {
      candidate,
      reason: isNeeded ? 'representation' : wasBest ? objective.name : 'rules',
      tiedWith: equals.length === 0 && losesSeat ? alternative.filter((rival) => !members.includes(rival)) : equals,
    };
  });
}

/** Who is among the k best by approvals, or by score where that is maximized, and does not sit. Best first. */
export function displacedBy(election: Election, rules: Rules, members: readonly Candidate[]): Candidate[] {
  const merits = (rules.objective?.name === 'score' ? rules.objective : objectiveFor(election, 'approvals')).gains([]);
  const seated = new Set(members);
  const ranked = range(merits.length).sort((a, b) => descending(merits[a], merits[b]));
  return ranked.slice(0, election.k).filter((candidate) => !seated.has(candidate));
}

function eligibleOutsiders(election: Election, rules: Rules, members: readonly Candidate[]): Candidate[] {
  return outsidersOf(election, members).filter((candidate) => !rules.excluded.has(candidate));
}

/** Which of some rivals could take a seat within the rules. */
function replacementFinder(
  election: Election,
  rules: Rules,
  members: readonly Candidate[],
): (seat: number, rivals: readonly Candidate[], checkAxiom: boolean) => readonly Candidate[] {
  const headcount = new Headcount(election, rules, members);
  const { imbalance } = headcount;
  return (seat, rivals, checkAxiom) => {
    const allowed = rivals.filter((rival) => headcount.allows(members[seat], rival, imbalance));
    return checkAxiom ? completers(election, members.toSpliced(seat, 1), allowed, rules.levels) : allowed;
  };
}
