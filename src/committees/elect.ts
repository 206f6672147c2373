import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import type { Group } from '../groups/group.js';
import { isPlainlyLeast } from '../requirements/balance.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import type { Conflict } from '../requirements/conflict.js';
import { Headcount } from '../requirements/headcount.js';
import { av } from '../rules/av.js';
import { greedyFor } from '../rules/greedy.js';
import type { SequentialRule } from '../rules/index.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';
import type { Engines } from '../solver/engines.js';
import { Allowed } from './allowed.js';
import { shrinkToCore } from './core.js';
import { byDefaultRule } from './default-rule.js';
import { explainExtension, explainRounds, explainWhole } from './explain.js';
import { extend } from './extend.js';
import { optimize } from './optimize.js';
import { refill, type Completer, type Extension, type FilledExtension } from './refill.js';
import { countRounds, type Round } from './rounds.js';
import type { Seat } from './seat.js';

export interface Elected {
  /** `optimal` is proved. A committee with nothing to optimize is `feasible`. */
  status: 'optimal' | 'feasible';
  members: readonly Candidate[];
  /** One for each member, in the same order. */
  seats: Seat[];
  alternative?: readonly Candidate[] | null;
  /** Where the best value is not proved: one that no allowed committee passes. */
  ceiling?: bigint;
  rounds?: Round[];
}

export type Verdict = Elected | { status: 'infeasible'; conflict: Conflict } | { status: 'unknown' };

/** Who wins. Saying why costs more, so it waits until `seats` is called. */
type Winners = Omit<Elected, 'seats'> & { seats: () => Seat[] };

type Decision = Winners | { status: 'infeasible'; allowed: Allowed } | { status: 'unknown' };

/** What a count can spare when only its members are wanted. */
export interface Shortcuts {
  /** Looks for no equally good committee. */
  membersOnly?: boolean;
  /** A committee within the requirements that is likely to be the best. It never changes who wins. */
  favourite?: readonly Candidate[];
}

/** Elects a committee of k by the bylaws. The default rule builds on the group, and the others only start from it. */
export function elect(engines: Engines, bylaws: Bylaws, group: Group, deadline: Deadline): Verdict {
  const decision = decide(engines, bylaws, group, deadline);
  if (decision.status === 'unknown') return decision;
  if (decision.status === 'infeasible') return { status: 'infeasible', conflict: decision.allowed.conflict() };
  return { ...decision, seats: decision.seats() };
}

export function decide(
  engines: Engines,
  bylaws: Bylaws,
  group: Group,
  deadline: Deadline,
  shortcuts: Shortcuts = {},
): Decision {
  const { election } = engines;
  const { requirements, goal, sequential, method } = bylaws;
  const { favourite } = shortcuts;
  const start =
    favourite && method !== 'extend'
      ? { members: favourite, core: favourite }
      : extend(election, requirements, requirements.axiom === 'none' ? [] : group.members, deadline.share(0.5));
  if (method === 'extend')
    return start && !sequential ? byExtension(engines, bylaws, group, start) : { status: 'unknown' };

  const allowed = new Allowed(engines, requirements, deadline.share(0.95), start);
  const isMostEven = unlessOutOfTime(() => allowed.findMostEven());
  if (isMostEven === false) return { status: 'infeasible', allowed };
  const { known } = allowed;
  if (!known) return { status: 'unknown' };
  if (goal) return byGoal(allowed, known, goal, isMostEven ?? false, shortcuts);
  // A count that guessed at one round would be no count by that rule.
  if (sequential)
    return (isMostEven && unlessOutOfTime(() => byRounds(allowed, known, sequential))) || { status: 'unknown' };

  const complete: Completer = (members) => unlessOutOfTime(() => allowed.holding(members)) ?? null;
  const filled =
    method === 'ilp'
      ? byMostApproved(allowed, known, complete)
      : byDefaultRule(election, requirements, group, known, complete);
  return {
    status: requirements.classes.length > 0 && isMostEven ? 'optimal' : 'feasible',
    members: filled.members,
    seats: () => explainExtension(election, bylaws, filled, group),
  };
}

/** The method "extend", in polynomial time. */
function byExtension({ election }: Engines, bylaws: Bylaws, group: Group, start: Extension): Winners {
  const { requirements, goal } = bylaws;
  const ranking = goal ? greedyFor(election, goal.name, goal.objective) : new SequentialThiele(election, PAV);
  const filled = refill(election, requirements, ranking, start.core, start);
  const { imbalance } = new Headcount(election, requirements, filled.members);
  const isOptimal = requirements.classes.length > 0 && !goal && isPlainlyLeast(election, requirements, imbalance);
  return {
    status: isOptimal ? 'optimal' : 'feasible',
    members: filled.members,
    seats: () => explainExtension(election, bylaws, filled, group),
  };
}

function byGoal(allowed: Allowed, start: Extension, goal: Goal, isMostEven: boolean, shortcuts: Shortcuts): Winners {
  const { members, isProved, alternative, ceiling } = optimize(
    allowed,
    start,
    goal.objective,
    shortcuts.membersOnly ? 1 : 2,
    shortcuts.favourite,
  );
  const seats = (): Seat[] =>
    explainWhole(allowed.election, allowed.requirements, goal, members, isMostEven ? alternative : undefined);
  return isProved && isMostEven
    ? { status: 'optimal', members, seats, alternative }
    : { status: 'feasible', members, seats, ceiling };
}

function byRounds(allowed: Allowed, start: Extension, rule: SequentialRule): Winners {
  const { election, requirements } = allowed;
  const { rounds, ...filled } = countRounds(allowed, start, rule);
  const merits = rounds.map(({ winner: { completion } }) => (completion === 'av' ? 'approvals' : rule.merit));
  const seats = (): Seat[] => explainRounds(election, requirements, filled, rounds, merits);
  return { status: requirements.classes.length > 0 ? 'optimal' : 'feasible', members: filled.members, seats, rounds };
}

/** The method "ilp". Of the most approved committee only the needed members stay, or a majority would take the rest. */
function byMostApproved(allowed: Allowed, start: Extension, complete: Completer): FilledExtension {
  const { election, requirements } = allowed;
  const { members } = optimize(allowed, start, av(election), 1);
  const core = shrinkToCore(election, requirements, members);
  return refill(election, requirements, new SequentialThiele(election, PAV), core, { members, core }, complete);
}
