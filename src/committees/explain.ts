import { descending, maxima, range } from '../arithmetic.js';
import { remembered } from '../collections.js';
import { CandidateSet, tieOf } from '../election/candidate-set.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { firstTwins } from '../election/twins.js';
import type { Group } from '../groups/group.js';
import { standInFinder } from '../groups/stand-ins.js';
import { gainsInPlaceOf } from '../rules/exact-gains.js';
import { needFinder } from './representatives.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import { Tally } from '../election/tally.js';
import { estimator } from '../rules/estimates.js';
import type { Merit } from '../rules/index.js';
import type { FilledExtension } from './refill.js';
import { limitsSeats, type Requirements } from '../requirements/requirements.js';
import { blocFinder, leadingOutsiders, votesInTurn } from './seat-evidence.js';
import type { Round } from './rounds.js';
import type { Reason, Seat } from './seat.js';
import { tieFinder } from './ties.js';

/** The seats of a committee whose representatives were seated first, and the rest one at a time. */
export function explainExtension(
  election: Election,
  { requirements, goal }: Bylaws,
  extension: FilledExtension,
  group: Group,
): Seat[] {
  const { representatives, members, freeSeats } = extension;
  const ties = tieFinder(election, requirements, members, scoresOf(goal));
  const picks = representatives.join() === group.members.join() ? group.picks : undefined;
  const isGroupSeated =
    representatives.length === group.members.length &&
    group.members.every((member) => representatives.includes(member));
  const standIns = standInFinder(election, representatives, outsidersOf(election, members));
  const isNeeded = needFinder(election, requirements, members);
  const reasonFor = (seat: number): Reason => {
    if (requirements.included.includes(members[seat])) return 'included';
    if (seat < representatives.length) return 'representation';
    if (!freeSeats[seat - representatives.length].passedOver) return goal?.merit ?? 'proportional';
    return requirements.levels > 1 && isNeeded(members[seat]) ? 'representation' : 'rules';
  };
  const votes = goal ? undefined : votesInTurn(election, members);
  const reasons = range(members.length).map(reasonFor);
  const leaders = reasons.includes('rules') ? leadingOutsiders(election, goal, members) : [];
  // Stand-ins keep the representatives justifying, so only an axiom past JR has to be checked for them.
  const [blocAmongRepresentatives, blocInAll] = [representatives, members].map((set) =>
    blocFinder(election, requirements, set),
  );
  return members.map((candidate, seat) => ({
    candidate,
    reason: reasons[seat],
    isRepresentative: seat < representatives.length,
    isInGroup: seat < representatives.length && isGroupSeated,
    votes: votes?.[seat],
    keptOut: reasons[seat] === 'rules' ? leaders[seat] : undefined,
    bloc:
      reasons[seat] === 'representation'
        ? (seat < representatives.length ? blocAmongRepresentatives : blocInAll)(candidate)
        : undefined,
    tiedWith:
      seat < representatives.length
        ? ties(
            seat,
            picks?.[seat] ?? CandidateSet.of(standIns(candidate)),
            picks !== undefined || requirements.levels > 1,
          )
        : ties(seat, freeSeats[seat - representatives.length].tied, requirements.levels > 1),
  }));
}

/** The seats of a sequential rule, with what won each of them. */
export function explainRounds(
  election: Election,
  requirements: Requirements,
  { members, freeSeats }: FilledExtension,
  rounds: readonly Round[],
  merits: readonly Merit[],
  owesSeatToAxiom: (member: Candidate) => boolean,
): Seat[] {
  const ties = tieFinder(election, requirements, members);
  const isNeeded = needFinder(election, requirements, members);
  const reasonFor = (member: Candidate, seat: number): Reason => {
    if (requirements.included.includes(member)) return 'included';
    if (!freeSeats[seat].passedOver) return merits[seat];
    if (isNeeded(member) && owesSeatToAxiom(member)) return 'representation';
    return limitsSeats(requirements) ? 'rules' : merits[seat];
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

/** How a member stands against the outsiders, were the seat free. Twins stand alike. */
interface Rivalry {
  readonly isNeeded: boolean;
  readonly votes: number;
  readonly equals: CandidateSet;
  /** An outsider who would add more. */
  readonly leader?: Candidate;
}

/** The seats of a committee that was chosen as a whole. Members that `alternative` lacks tied with its newcomers. */
export function explainWhole(
  election: Election,
  requirements: Requirements,
  goal: Goal,
  members: readonly Candidate[],
  alternative: readonly Candidate[] | null | undefined,
  owesSeatToAxiom: (member: Candidate) => boolean,
): Seat[] {
  const outsiders = outsidersOf(election, members);
  const scores = scoresOf(goal);
  const ties = tieFinder(election, requirements, members, scores);
  const needs = needFinder(election, requirements, members);
  const estimates = estimator(goal.objective)(members);
  const blocOf = blocFinder(election, requirements, members);
  const [firsts, seated] = [firstTwins(election), new Set(members)];
  const newcomers = tieOf(alternative?.filter((rival) => !seated.has(rival)) ?? []);
  const staying = new Set(alternative ?? members);
  let exactGains: ReturnType<typeof gainsInPlaceOf> | undefined;
  const rivalryOf = (candidate: Candidate): Rivalry => {
    const rough = estimates.without(candidate);
    const close = outsiders.filter((rival) => Math.abs(rough[rival] - rough[candidate]) <= 1e-7 * rough[candidate]);
    // A twin adds as much as the member, so only the others are worth exact arithmetic.
    const isPlain = !scores && close.every((rival) => firsts[rival] === firsts[candidate]);
    const gains = isPlain ? [] : (exactGains ??= gainsInPlaceOf(goal.objective, members))(candidate, close);
    const better = close.find((rival) => gains[rival] > gains[candidate]);
    const isOutdone = outsiders.some((rival) => rough[rival] - rough[candidate] > 1e-7 * rough[candidate]);
    return {
      isNeeded: needs(candidate),
      votes: rough[candidate],
      equals: CandidateSet.of(close.filter((rival) => gains[rival] === gains[candidate])),
      leader: better ?? (isOutdone ? maxima(outsiders, (rival) => rough[rival])[0] : undefined),
    };
  };
  const rivalries = new Map<string, Rivalry>();
  return members.map((candidate, seat) => {
    if (requirements.included.includes(candidate)) return { candidate, reason: 'included', tiedWith: tieOf([]) };
    const key = `${firsts[candidate]} ${scores?.[candidate]}`;
    const { isNeeded, votes, equals, leader } = remembered(rivalries, key, () => rivalryOf(candidate));
    const tie = ties(seat, equals, isNeeded);
    const isTieOfCommittees = tie.count === 0 && !staying.has(candidate);
    const hasRival = leader !== undefined || equals.size > 0;
    const isForAxiom = isNeeded && hasRival && owesSeatToAxiom(candidate) && (leader !== undefined || tie.count === 0);
    const isByRules = !isForAxiom && leader !== undefined && limitsSeats(requirements);
    return {
      candidate,
      reason: isForAxiom ? 'representation' : isByRules ? 'rules' : goal.merit,
      gain: votes,
      votes: goal.objective.curve && votes,
      keptOut: isByRules ? leader : undefined,
      bloc: isForAxiom ? blocOf(candidate) : undefined,
      tiedWith: isTieOfCommittees ? newcomers : tie,
      isTieOfCommittees,
    };
  });
}

/** Who is among the k best by approvals, or by score where that is maximized, and does not sit. Best first. */
export function displacedBy(election: Election, goal: Goal | undefined, members: readonly Candidate[]): Candidate[] {
  const merits = scoresOf(goal) ?? Tally.ofAll(election).all();
  const seated = new Set(members);
  const ranked = outsidersOf(election, []).sort((a, b) => descending(merits[a], merits[b]));
  return ranked.slice(0, election.k).filter((candidate) => !seated.has(candidate));
}

function scoresOf(goal: Goal | undefined): readonly bigint[] | undefined {
  return goal?.name === 'score' ? goal.objective.linear : undefined;
}
