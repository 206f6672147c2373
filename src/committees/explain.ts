import { descending, maxima, range } from '../arithmetic.js';
import { completers, violations } from '../axioms/ejr-plus.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { twinsIn } from '../election/twins.js';
import type { Group } from '../groups/group.js';
import { standIns } from '../groups/stand-ins.js';
import { axiomNeeds } from './core.js';
import { Headcount } from '../requirements/headcount.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import { Tally } from '../election/tally.js';
import { estimator } from '../rules/estimates.js';
import type { Merit } from '../rules/index.js';
import type { FilledExtension } from './refill.js';
import type { Requirements } from '../requirements/requirements.js';
import { blocFinder, leadingOutsiders, votesInTurn } from './grounds.js';
import type { Round } from './rounds.js';
import type { Reason, Seat } from './seat.js';

/** The seats of a core that was extended one seat at a time. */
export function explainExtension(
  election: Election,
  { requirements, goal }: Bylaws,
  extension: FilledExtension,
  group: Group,
): Seat[] {
  const { core, members, freeSeats } = extension;
  const ties = tieFinder(election, requirements, goal, members);
  const picks = core.join() === group.members.join() ? group.picks : undefined;
  const coreTies = picks ?? standIns(election, core, outsidersOf(election, members));
  const reasonFor = (seat: number): Reason => {
    if (requirements.included.includes(members[seat])) return 'included';
    if (seat < core.length) return 'representation';
    if (!freeSeats[seat - core.length].passedOver) return goal?.merit ?? 'proportional';
    const isNeeded =
      requirements.levels > 1 && violations(election, members.toSpliced(seat, 1), requirements.levels).length > 0;
    return isNeeded ? 'representation' : 'rules';
  };
  const votes = goal ? undefined : votesInTurn(election, members);
  const reasons = range(members.length).map(reasonFor);
  const leaders = reasons.includes('rules') ? leadingOutsiders(election, goal, members) : [];
  const [blocInCore, blocInAll] = [core, members].map((set) => blocFinder(election, requirements, set));
  return members.map((candidate, seat) => ({
    candidate,
    reason: reasons[seat],
    isCore: seat < core.length,
    votes: votes?.[seat],
    keptOut: reasons[seat] === 'rules' ? leaders[seat] : undefined,
    bloc: reasons[seat] === 'representation' ? (seat < core.length ? blocInCore : blocInAll)(candidate) : undefined,
    tiedWith:
      seat < core.length
        ? ties(seat, coreTies[seat], true)
        : ties(seat, freeSeats[seat - core.length].tied, requirements.levels > 1),
  }));
}

/** The seats of a sequential rule, with what won each of them. */
export function explainRounds(
  election: Election,
  requirements: Requirements,
  { members, freeSeats }: FilledExtension,
  rounds: readonly Round[],
  merits: readonly Merit[],
): Seat[] {
  const ties = tieFinder(election, requirements, undefined, members);
  let coverage: Coverage | undefined;
  const reasonFor = (member: Candidate, seat: number): Reason => {
    if (requirements.included.includes(member)) return 'included';
    if (!freeSeats[seat].passedOver) return merits[seat];
    return axiomNeeds((coverage ??= new Coverage(election, members)), requirements, member)
      ? 'representation'
      : 'rules';
  };
  const reasons = members.map(reasonFor);
  const blocOf = blocFinder(election, requirements, members);
  return members.map((candidate, seat) => ({
    candidate,
    reason: reasons[seat],
    votes: rounds[seat].winner.votes,
    keptOut: reasons[seat] === 'rules' ? rounds[seat].keptOut : undefined,
    bloc: reasons[seat] === 'representation' ? blocOf(candidate) : undefined,
    tiedWith: ties(seat, freeSeats[seat].tied, requirements.levels > 0),
  }));
}

/** The seats of a committee that was chosen as a whole. Members that `alternative` lacks tied with its newcomers. */
export function explainWhole(
  election: Election,
  requirements: Requirements,
  goal: Goal,
  members: readonly Candidate[],
  alternative?: readonly Candidate[] | null,
): Seat[] {
  const outsiders = outsidersOf(election, members);
  const ties = tieFinder(election, requirements, goal, members);
  const coverage = new Coverage(election, members);
  const estimates = estimator(goal.objective)(members);
  const blocOf = blocFinder(election, requirements, members);
  return members.map((candidate, seat) => {
    if (requirements.included.includes(candidate)) return { candidate, reason: 'included', tiedWith: [] };
    const rough = estimates.without(candidate);
    const close = outsiders.filter((rival) => Math.abs(rough[rival] - rough[candidate]) <= 1e-7 * rough[candidate]);
    const gains = close.length > 0 ? goal.objective.gains(members.toSpliced(seat, 1)) : [];
    const isNeeded = axiomNeeds(coverage, requirements, candidate);
    const wasBest =
      outsiders.every((rival) => rough[rival] - rough[candidate] <= 1e-7 * rough[candidate]) &&
      close.every((rival) => gains[rival] <= gains[candidate]);
    const equals = ties(
      seat,
      close.filter((rival) => gains[rival] === gains[candidate]),
      isNeeded,
    );
    const losesSeat = alternative && !alternative.includes(candidate);
    return {
      candidate,
      reason: isNeeded ? 'representation' : wasBest ? goal.merit : 'rules',
      votes: goal.objective.curve && rough[candidate],
      keptOut:
        isNeeded || wasBest
          ? undefined
          : (close.find((rival) => gains[rival] > gains[candidate]) ?? maxima(outsiders, (rival) => rough[rival])[0]),
      bloc: isNeeded ? blocOf(candidate) : undefined,
      tiedWith: equals.length === 0 && losesSeat ? alternative.filter((rival) => !members.includes(rival)) : equals,
    };
  });
}

/** Who is among the k best by approvals, or by score where that is maximized, and does not sit. Best first. */
export function displacedBy(election: Election, goal: Goal | undefined, members: readonly Candidate[]): Candidate[] {
  const merits = scoresOf(goal) ?? Tally.ofAll(election).all();
  const seated = new Set(members);
  const ranked = range(merits.length).sort((a, b) => descending(merits[a], merits[b]));
  return ranked.slice(0, election.k).filter((candidate) => !seated.has(candidate));
}

/** Who lost a seat by the tie order: the member's twins, and then those rivals who could take it within the requirements. */
function tieFinder(
  election: Election,
  requirements: Requirements,
  goal: Goal | undefined,
  members: readonly Candidate[],
): (seat: number, rivals: readonly Candidate[], checkAxiom: boolean) => readonly Candidate[] {
  const headcount = new Headcount(election, requirements, members);
  const { imbalance } = headcount;
  const [seated, twinsOf] = [new Set(members), twinsIn(election)];
  const scores = scoresOf(goal);
  return (seat, rivals, checkAxiom) => {
    const member = members[seat];
    const fits = (rival: Candidate): boolean => !seated.has(rival) && headcount.allows(member, rival, imbalance);
    const isTwin = (rival: Candidate): boolean =>
      twinsOf[rival] === twinsOf[member] && scores?.[rival] === scores?.[member];
    const others = rivals.filter((rival) => !isTwin(rival) && fits(rival));
    return [
      ...twinsOf[member].filter((twin) => isTwin(twin) && fits(twin)),
      ...(checkAxiom ? completers(election, members.toSpliced(seat, 1), others, requirements.levels) : others),
    ];
  };
}

function scoresOf(goal: Goal | undefined): readonly bigint[] | undefined {
  return goal?.name === 'score' ? goal.objective.linear : undefined;
}
