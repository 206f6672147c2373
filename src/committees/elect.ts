import { ascending } from '../arithmetic.js';
import { inTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { greedyCC } from '../groups/greedy-cc.js';
import { membersOf, type Group } from '../groups/group.js';
import type { Warning } from '../wording.js';
import { isPlainlyLeast } from '../requirements/balance.js';
import { BlocsFirst } from './blocs-first.js';
import type { Conflict } from '../requirements/conflict.js';
import { shrinkToCore } from './core.js';
import { ExactCommittee } from './exact-committee.js';
import { explainExtension, explainWhole } from './explain.js';
import { extend } from './extend.js';
import { Headcount } from '../requirements/headcount.js';
import { improve } from './improve.js';
import { greedyRanking, type Objective } from '../rules/objective.js';
import { refill, type Completer, type Extension, type FilledExtension } from './refill.js';
import { limitsSeats, type Requirements } from '../requirements/requirements.js';
import type { Seat } from './seat.js';
import { SequentialPav } from '../rules/sequential-pav.js';
import { breakTie, firstInTieOrder } from './tie-break.js';

const MOST_BALLOTS_FOR_COVERAGE = 2000;

const COVERAGE_UNPROVED: Warning = {
  code: 'coverage-unproved',
  message: `Past ${MOST_BALLOTS_FOR_COVERAGE} distinct ballots, coverage is raised by swaps and not proved to be the best.`,
};

/** `optimal` and `infeasible` are proved. A committee with nothing to optimize is `feasible`. */
export type Verdict =
  | { status: 'optimal' | 'feasible'; seats: Seat[]; alternative?: readonly Candidate[] | null; warning?: Warning }
  | { status: 'infeasible'; conflict: Conflict }
  | { status: 'unknown' };

/** Completes a justifying group to a committee of k, or replaces it where the requirements rank another committee higher. */
export function elect(election: Election, requirements: Requirements, group: Group, deadline: Deadline): Verdict {
  const extension =
    requirements.method === 'ilp' ? null : extend(election, requirements, group.members, deadline.share(0.5));
  if (requirements.method === 'extend' || (extension && isPlain(election, requirements, group))) {
    return extension ? byExtension(election, requirements, extension, group) : { status: 'unknown' };
  }

  const exact = new ExactCommittee(election, requirements, deadline.share(0.85));
  if (extension)
    exact.offer(requirements.objective ? refillCore(election, requirements, extension).members : extension.members);
  const imbalance = inTime(() => exact.leastImbalance());
  if (imbalance === null) return { status: 'infeasible', conflict: exact.conflict() };
  if (!exact.incumbent) return { status: 'unknown' };
  if (requirements.objective)
    return byObjective(election, requirements, requirements.objective, exact, imbalance, deadline);

  const { imbalance: reached } = exact.incumbent;
  const complete: Completer = (members) => inTime(() => exact.complete(members, reached)) ?? null;
  const filled =
    requirements.method === 'ilp'
      ? refillCore(election, requirements, mostApproved(election, requirements, exact, imbalance), complete)
      : byDefaultRule(election, requirements, group, exact.known.members, complete);
  const isOptimal = requirements.classes.length > 0 && imbalance !== undefined;
  return {
    status: isOptimal ? 'optimal' : 'feasible',
    seats: explainExtension(election, requirements, filled, picksOf(group, filled)),
  };
}

function isPlain({ k }: Election, requirements: Requirements, { members }: Group): boolean {
  return !limitsSeats(requirements) && !requirements.objective && requirements.levels === 1 && members.length <= k;
}

/**
 * The group if some allowed committee holds it, and then one seat at a time. No ranking here depends on the
 * requirements, so one that the result already meets changes nothing.
 */
function byDefaultRule(
  election: Election,
  requirements: Requirements,
  { members }: Group,
  known: readonly Candidate[],
  complete: Completer,
): FilledExtension {
  const group = members.length > election.k ? membersOf(greedyCC(election)) : members;
  const around = (seated: readonly Candidate[]): Extension => ({
    members: known,
    core: requirements.levels === 1 && seated === group ? group : known,
  });
  const witness = group.every((member) => known.includes(member)) ? around(group) : complete(group);
  if (witness) return refill(election, requirements, new SequentialPav(election), group, witness, complete);
  const ranking = new BlocsFirst(election);
  const filled = refill(election, requirements, ranking, [], around([]), complete);
  return { ...filled, core: ranking.group, freeSeats: filled.freeSeats.slice(ranking.group.length) };
}

function refillCore(
  election: Election,
  requirements: Requirements,
  extension: Extension,
  complete?: Completer,
): FilledExtension {
  const ranking = requirements.objective ? greedyRanking(requirements.objective) : new SequentialPav(election);
  return refill(election, requirements, ranking, extension.core, extension, complete);
}

function byExtension(election: Election, requirements: Requirements, extension: Extension, group: Group): Verdict {
  const filled = refillCore(election, requirements, extension);
  const { imbalance } = new Headcount(election, requirements, filled.members);
  const isOptimal =
    requirements.classes.length > 0 && !requirements.objective && isPlainlyLeast(election, requirements, imbalance);
  return {
    status: isOptimal ? 'optimal' : 'feasible',
    seats: explainExtension(election, requirements, filled, picksOf(group, filled)),
  };
}

function byObjective(
  election: Election,
  requirements: Requirements,
  objective: Objective,
  exact: ExactCommittee,
  imbalance: number | undefined,
  deadline: Deadline,
): Verdict {
  const isTooLarge = objective.name === 'coverage' && election.weights.length > MOST_BALLOTS_FOR_COVERAGE;
  const find = imbalance === undefined || isTooLarge ? undefined : inTime(() => exact.maximize(imbalance));
  if (!find) {
    const members = improve(election, requirements, objective, exact.known.members, deadline).sort(ascending);
    const seats = explainWhole(election, requirements, objective, members);
    return { status: 'feasible', seats, warning: isTooLarge ? COVERAGE_UNPROVED : undefined };
  }
  const { members, alternative } = inTime(() => breakTie(exact.known.members, find)) ?? {
    members: exact.known.members,
  };
  return {
    status: 'optimal',
    seats: explainWhole(election, requirements, objective, members, alternative),
    alternative,
  };
}

/** The committee with the most approvals, of which only the needed members are kept, or a majority would take the rest. */
function mostApproved(
  election: Election,
  requirements: Requirements,
  exact: ExactCommittee,
  imbalance: number | undefined,
): Extension {
  const find = imbalance === undefined ? undefined : inTime(() => exact.maximize(imbalance));
  const members = (find && inTime(() => firstInTieOrder(exact.known.members, find))) ?? exact.known.members;
  return { members, core: shrinkToCore(election, requirements, members) };
}

function picksOf({ members, picks }: Group, { core }: Extension): Group['picks'] {
  return core.length === members.length && core.every((member, seat) => member === members[seat]) ? picks : undefined;
}
