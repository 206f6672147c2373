import { inTime, type Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import type { Group } from '../groups/group.js';
import { isPlainlyLeast } from '../requirements/balance.js';
import type { Bylaws, Goal } from '../requirements/bylaws.js';
import type { Conflict } from '../requirements/conflict.js';
import { Headcount } from '../requirements/headcount.js';
import { av } from '../rules/av.js';
import type { SequentialRule } from '../rules/index.js';
import { greedyRanking } from '../rules/ranking.js';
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
  seats: Seat[];
  alternative?: readonly Candidate[] | null;
  /** Where the best value is not proved: one that no allowed committee passes. */
  ceiling?: bigint;
  rounds?: Round[];
}

export type Verdict = Elected | { status: 'infeasible'; conflict: Conflict } | { status: 'unknown' };

/** Elects a committee of k by the bylaws. The default rule builds on the group, and the others only start from it. */
export function elect(engines: Engines, bylaws: Bylaws, group: Group, deadline: Deadline): Verdict {
  const { election } = engines;
  const { requirements, goal, sequential, method } = bylaws;
  const start = extend(election, requirements, requirements.axiom === 'none' ? [] : group.members, deadline.share(0.5));
  if (method === 'extend')
    return start && !sequential ? byExtension(engines, bylaws, group, start) : { status: 'unknown' };

  const allowed = new Allowed(engines, requirements, deadline.share(0.95), start);
  const isMostEven = inTime(() => allowed.findMostEven());
  if (isMostEven === false) return { status: 'infeasible', conflict: allowed.conflict() };
  const { known } = allowed;
  if (!known) return { status: 'unknown' };
  if (goal) return byGoal(allowed, known, goal, isMostEven ?? false);
  // A count that guessed at one round would be no count by that rule.
  if (sequential) return (isMostEven && inTime(() => byRounds(allowed, known, sequential))) || { status: 'unknown' };

  const complete: Completer = (members) => inTime(() => allowed.holding(members)) ?? null;
  const filled =
    method === 'ilp'
      ? byMostApproved(allowed, known, complete)
      : byDefaultRule(election, requirements, group, known, complete);
  return {
    status: requirements.classes.length > 0 && isMostEven ? 'optimal' : 'feasible',
    seats: explainExtension(election, bylaws, filled, group),
  };
}

/** The method "extend", in polynomial time. */
function byExtension({ election }: Engines, bylaws: Bylaws, group: Group, start: Extension): Elected {
  const { requirements, goal } = bylaws;
  const ranking = goal
    ? greedyRanking((members) => goal.objective.gains(members))
    : new SequentialThiele(election, PAV);
  const filled = refill(election, requirements, ranking, start.core, start);
  const { imbalance } = new Headcount(election, requirements, filled.members);
  const isOptimal = requirements.classes.length > 0 && !goal && isPlainlyLeast(election, requirements, imbalance);
  return { status: isOptimal ? 'optimal' : 'feasible', seats: explainExtension(election, bylaws, filled, group) };
}

function byGoal(allowed: Allowed, start: Extension, goal: Goal, isMostEven: boolean): Elected {
  const { members, isProved, alternative, ceiling } = optimize(allowed, start, goal.objective);
  const seats = explainWhole(
    allowed.election,
    allowed.requirements,
    goal,
    members,
    isMostEven ? alternative : undefined,
  );
  return isProved && isMostEven ? { status: 'optimal', seats, alternative } : { status: 'feasible', seats, ceiling };
}

function byRounds(allowed: Allowed, start: Extension, rule: SequentialRule): Elected {
  const { election, requirements } = allowed;
  const { rounds, ...filled } = countRounds(allowed, start, rule);
  const merits = rounds.map(({ winner: { completion } }) => (completion === 'av' ? 'approvals' : rule.merit));
  const seats = explainRounds(election, requirements, filled, merits);
  return { status: requirements.classes.length > 0 ? 'optimal' : 'feasible', seats, rounds };
}

/** The method "ilp". Of the most approved committee only the needed members stay, or a majority would take the rest. */
function byMostApproved(allowed: Allowed, start: Extension, complete: Completer): FilledExtension {
  const { election, requirements } = allowed;
  const { members } = optimize(allowed, start, av(election), 1);
  const core = shrinkToCore(election, requirements, members);
  return refill(election, requirements, new SequentialThiele(election, PAV), core, { members, core }, complete);
}
