import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { isBudget } from '../election/budget.js';
import type { Candidate } from '../election/election.js';
import type { Group } from '../groups/group.js';
import { isPlainlyLeast } from '../requirements/balance.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import type { Conflict } from '../requirements/conflict.js';
import { Headcount } from '../requirements/headcount.js';
import { av } from '../rules/av.js';
import { greedyFor } from '../rules/greedy.js';
import type { SequentialRule } from '../rules/index.js';
import type { Share } from '../rules/purses.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';
import type { Engines } from '../solver/engines.js';
import { Allowed } from './allowed.js';
import { shrinkToRepresentatives } from './representatives.js';
import { closingRounds } from './closing.js';
import { byDefaultRule } from './default-rule.js';
import { explainExtension, explainRounds, explainWhole } from './explain.js';
import { explainFunding } from './explain-funding.js';
import { extend } from './extend.js';
import { optimize } from './optimize.js';
import { refill, type Completer, type Extension, type FilledExtension } from './refill.js';
import { countRounds, type Round } from './rounds.js';
import type { Seat } from './seat.js';
import { SHARE_OF_TIME } from './time-plan.js';

export interface Elected {
  /** `optimal` is proved. A committee with nothing to optimize is `feasible`. */
  status: 'optimal' | 'feasible';
  members: readonly Candidate[];
  /** Why each member sits, in the same order. That costs more than the count, so it waits until it is wanted. */
  explainSeats: (owesSeatToAxiom: (member: Candidate) => boolean) => Seat[];
  alternative?: readonly Candidate[] | null;
  /** Where the best value is not proved: one that no allowed committee passes. */
  ceiling?: bigint;
  rounds?: Round[];
  /** Where seats are filled in turn: for each candidate who was passed over, how many members there were then. */
  passedOverAt?: ReadonlyMap<Candidate, number>;
  /** Under Equal Shares for a budget. */
  share?: Share;
}

/** `isInTrials` if time ran out while Add1 looked for its share. */
type Undecided = { status: 'unknown'; isInTrials?: boolean };

export type Verdict = Elected | { status: 'infeasible'; conflict: Conflict } | Undecided;

type Decision = Elected | { status: 'infeasible'; allowed: Allowed } | Undecided;

export interface ElectOptions {
  /** Looks for no equally good committee, and keeps no figures of the rounds. */
  membersOnly?: boolean;
  /** A committee within the requirements that is likely to be the best. It never changes who wins. */
  favourite?: readonly Candidate[];
  /** Hears often of the best committee that a search has found so far. */
  onProgress?: (best: Elected) => void;
}

/** Elects a committee of k by the bylaws. The default rule builds on the group, and the others only start from it. */
export function elect(
  engines: Engines,
  bylaws: Bylaws,
  group: Group,
  deadline: Deadline,
  options?: ElectOptions,
): Verdict {
  const decision = decide(engines, bylaws, group, deadline, options);
  return decision.status === 'infeasible' ? { status: 'infeasible', conflict: decision.allowed.conflict() } : decision;
}

/** As `elect`, but it does not work out which requirements conflict. */
export function decide(
  engines: Engines,
  bylaws: Bylaws,
  group: Group,
  deadline: Deadline,
  options: ElectOptions = {},
): Decision {
  const { election } = engines;
  const { requirements } = bylaws;
  const { favourite } = options;
  const seed = requirements.axiom === 'none' ? [] : group.members;
  const start =
    favourite && bylaws.kind !== 'extend'
      ? { members: favourite, representatives: favourite }
      : extend(election, requirements, seed, deadline.share(SHARE_OF_TIME.guess));
  if (bylaws.kind === 'extend') return start ? byExtension(engines, bylaws, group, start) : { status: 'unknown' };

  const allowed = new Allowed(engines, requirements, deadline.share(SHARE_OF_TIME.search), start);
  const isMostEven = unlessOutOfTime(() => allowed.findMostEven());
  if (isMostEven === false) return { status: 'infeasible', allowed };
  const { known } = allowed;
  if (!known) return { status: 'unknown' };
  if (bylaws.kind === 'optimizing') return byGoal(allowed, known, bylaws.goal, isMostEven ?? false, options);
  // A count that guessed at one round would be no count by that rule.
  if (bylaws.kind === 'sequential') {
    const { sequential } = bylaws;
    const share = unlessOutOfTime(() => sequential.share?.(election, allowed.deadline));
    if (sequential.share && !share) return { status: 'unknown', isInTrials: true };
    const counted = isMostEven && unlessOutOfTime(() => byRounds(allowed, known, sequential, options));
    return counted ? Object.assign(counted, { share }) : { status: 'unknown' };
  }

  const complete: Completer = (members) => unlessOutOfTime(() => allowed.holding(members)) ?? null;
  const filled =
    bylaws.kind === 'group-first'
      ? byDefaultRule(election, requirements, group, known, complete)
      : byMostApproved(allowed, known, complete);
  return {
    status: requirements.classes.length > 0 && isMostEven ? 'optimal' : 'feasible',
    members: filled.members,
    passedOverAt: filled.passedOverAt,
    explainSeats: () => explainExtension(election, bylaws, filled, group),
  };
}

/** The method "extend", in polynomial time. */
function byExtension({ election }: Engines, bylaws: Bylaws, group: Group, start: Extension): Elected {
  const { requirements, goal } = bylaws;
  const ranking = goal ? greedyFor(election, goal.name, goal.objective) : new SequentialThiele(election, PAV);
  const filled = refill(election, requirements, ranking, start.representatives, start);
  const { imbalance } = new Headcount(election, requirements, filled.members);
  const isOptimal = requirements.classes.length > 0 && !goal && isPlainlyLeast(election, requirements, imbalance);
  return {
    status: isOptimal ? 'optimal' : 'feasible',
    members: filled.members,
    explainSeats: () => explainExtension(election, bylaws, filled, group),
  };
}

function byGoal(allowed: Allowed, start: Extension, goal: Goal, isMostEven: boolean, options: ElectOptions): Elected {
  const { election, requirements } = allowed;
  const { membersOnly, favourite, onProgress } = options;
  const electing = (members: readonly Candidate[], alternative?: Elected['alternative']): Elected => ({
    status: 'feasible',
    members,
    explainSeats: (owesSeat) => explainWhole(election, requirements, goal, members, alternative, owesSeat),
  });
  const { members, isProved, alternative, ceiling } = optimize(allowed, start, goal.objective, {
    earliest: membersOnly ? 1 : 2,
    favourite,
    onProgress: onProgress && ((best) => onProgress(electing(best))),
  });
  return isProved && isMostEven
    ? { ...electing(members, alternative), status: 'optimal', alternative }
    : { ...electing(members), ceiling };
}

function byRounds(allowed: Allowed, start: Extension, rule: SequentialRule, { membersOnly }: ElectOptions): Elected {
  const { election, requirements } = allowed;
  const { rounds, ...filled } = countRounds(allowed, start, rule, membersOnly);
  const closing = election.budget ? closingRounds(allowed, filled.members) : [];
  rounds.push(...closing);
  const merits = rounds.map(({ winner: { completion } }) => (completion === 'av' ? 'approvals' : rule.merit));
  return {
    status: requirements.classes.length > 0 ? 'optimal' : 'feasible',
    members: [...filled.members, ...closing.map(({ winner }) => winner.candidate)],
    rounds,
    passedOverAt: filled.passedOverAt,
    explainSeats: (owesSeat) =>
      isBudget(election)
        ? explainFunding(election, requirements, rounds, merits, owesSeat)
        : explainRounds(election, requirements, filled, rounds, merits, owesSeat),
  };
}

/** The method "ilp". Of the most approved committee only the needed members stay, or a majority would take the rest. */
function byMostApproved(allowed: Allowed, start: Extension, complete: Completer): FilledExtension {
  const { election, requirements } = allowed;
  const { members } = optimize(allowed, start, av(election), { earliest: 1 });
  const representatives = shrinkToRepresentatives(election, requirements, members);
  return refill(
    election,
    requirements,
    new SequentialThiele(election, PAV),
    representatives,
    { members, representatives },
    complete,
  );
}
