import { descending, maxima, range } from '../arithmetic.js';
import { remembered } from '../collections.js';
import { CandidateSet, tieOf } from '../election/candidate-set.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { firstTwins } from '../election/twins.js';
import type { Group } from '../groups/group.js';
import { standInFinder } from '../groups/stand-ins.js';
import { gainsInPlaceOf } from '../rules/exact-gains.js';
import { needFinder } from './core.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import { Tally } from '../election/tally.js';
import { estimator } from '../rules/estimates.js';
import type { Merit } from '../rules/index.js';
import type { FilledExtension } from './refill.js';
import type { Requirements } from '../requirements/requirements.js';
import { blocFinder, leadingOutsiders, votesInTurn } from './grounds.js';
import type { Round } from './rounds.js';
import type { Reason, Seat } from './seat.js';
import { tieFinder } from './ties.js';

/** The seats of a core that was extended one seat at a time. */
export function explainExtension(
  election: Election,
  { requirements, goal }: Bylaws,
  extension: FilledExtension,
  group: Group,
): Seat[] {
  const { core, members, freeSeats } = extension;
  const ties = tieFinder(election, requirements, members, scoresOf(goal));
  const picks = core.join() === group.members.join() ? group.picks : undefined;
  const standIns = standInFinder(election, core, outsidersOf(election, members));
  const isNeeded = needFinder(election, requirements, members);
  const reasonFor = (seat: number): Reason => {
    if (requirements.included.includes(members[seat])) return 'included';
    if (seat < core.length) return 'representation';
    if (!freeSeats[seat - core.length].passedOver) return goal?.merit ?? 'proportional';
    return requirements.levels > 1 && isNeeded(members[seat]) ? 'representation' : 'rules';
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
        ? ties(
            seat,
            picks?.[seat] ?? CandidateSet.of(standIns(candidate)),
            picks !== undefined || requirements.levels > 1,
          )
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
  const ties = tieFinder(election, requirements, members);
  const isNeeded = needFinder(election, requirements, members);
  const reasonFor = (member: Candidate, seat: number): Reason => {
    if (requirements.included.includes(member)) return 'included';
    if (!freeSeats[seat].passedOver) return merits[seat];
    return isNeeded(member) ? 'representation' : 'rules';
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
interface Standing {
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
  alternative?: readonly Candidate[] | null,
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
  const standingOf = (candidate: Candidate): Standing => {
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
  const standings = new Map<string, Standing>();
  return members.map((candidate, seat) => {
    if (requirements.included.includes(candidate)) return { candidate, reason: 'included', tiedWith: tieOf([]) };
    const key = `${firsts[candidate]} ${scores?.[candidate]}`;
    const { isNeeded, votes, equals, leader } = remembered(standings, key, () => standingOf(candidate));
    const tie = ties(seat, equals, isNeeded);
    return {
      candidate,
      reason: isNeeded ? 'representation' : leader === undefined ? goal.merit : 'rules',
      votes: goal.objective.curve && votes,
      keptOut: isNeeded ? undefined : leader,
      bloc: isNeeded ? blocOf(candidate) : undefined,
      tiedWith: tie.count === 0 && !staying.has(candidate) ? newcomers : tie,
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

function scoresOf(goal: Goal | undefined): readonly bigint[] | undefined {
  return goal?.name === 'score' ? goal.objective.linear : undefined;
}
