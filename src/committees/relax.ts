import { ascending, descending, range } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';

import type { Bylaws, BylawsInput } from '../requirements/bylaws.js';
import { closenessTo } from '../requirements/closeness.js';
import type { Conflict } from '../requirements/conflict.js';
import { loosenFor, type Change } from '../requirements/loosen.js';
import { isConstraint } from '../requirements/pointers.js';
import { readRequirements } from '../requirements/read.js';
import { limitsOf, type ConstraintInput, type Requirement, type SeatLimit } from '../requirements/requirements.js';
import { av } from '../rules/av.js';
import { estimator } from '../rules/estimates.js';
import type { Objective } from '../rules/objective.js';

import { Allowed } from './allowed.js';
import { elect } from './elect.js';
import { extend } from './extend.js';
import { improve } from './improve.js';
import { optimize } from './optimize.js';
import type { CountBasis } from './recount.js';
import { SHARE_OF_TIME } from './time-plan.js';

const MOST_STEPS_SPREAD = 8;

export interface LeastRelaxation {
  readonly status: 'least';
  readonly distance: number;
  readonly members: readonly Candidate[];
  readonly changes: Change[];
  readonly constraints: ConstraintInput[];
}

/** Out of time, `enough` is a distance that suffices, if one was found. */
export type Relaxed = LeastRelaxation | { status: 'futile' } | { status: 'unknown'; enough?: number };

/** The least change to the constraints of infeasible bylaws that lets a committee exist. `input` is their source. */
export function relax(
  { engines, bylaws, group }: CountBasis,
  input: BylawsInput,
  conflict: Conflict,
  deadline: Deadline,
): Relaxed {
  if (!conflict.requirements.some(isConstraint)) return { status: 'futile' };
  const { election } = engines;
  const { axiom, hard } = bylaws.requirements;
  const limits = limitsOf(hard.filter(isConstraint));
  // The constraints stay as limits with no bounds, or the search would take candidates in different ones for twins.
  const unbound = (requirement: Requirement): Requirement => ({
    ...requirement,
    limits: requirement.limits.map(({ candidates }) => ({ candidates })),
  });
  const firm = { ...bylaws.requirements, classes: [], hard: hard.map((r) => (isConstraint(r) ? unbound(r) : r)) };

  const start = extend(election, firm, axiom === 'none' ? [] : group.members, deadline.share(SHARE_OF_TIME.guess));
  const allowed = new Allowed(engines, firm, deadline.share(SHARE_OF_TIME.search), start);
  if (unlessOutOfTime(() => allowed.findMostEven()) === false) return { status: 'futile' };
  if (!allowed.known) return { status: 'unknown' };
  const closeness = closenessTo(election, limits);
  const closest = optimize(allowed, allowed.known, closeness, { earliest: 0 });

  const estimate = estimator(preference(election, bylaws, limits));
  const swapped = improve(election, firm, estimate, [...closest.members], deadline.share(SHARE_OF_TIME.guess));
  const found = closeness.valueOf(swapped) >= closeness.valueOf(closest.members) ? swapped : closest.members;
  const { changes, constraints, distance } = loosenFor(election, input.constraints ?? [], found);

  // The conflict has already ruled out a distance of 0.
  if (!closest.isProved && distance > 1) return { status: 'unknown', enough: distance };

  // Nothing is closer, so every committee within the new bounds needs just these changes.
  const { requirements } = readRequirements(election, { ...input, axiom, constraints });
  const verdict = elect(engines, { ...bylaws, requirements }, group, deadline);
  const members = 'members' in verdict ? verdict.members : found.toSorted(ascending);
  return { status: 'least', distance, members, changes, constraints };
}

/** Guides swaps among equally small changes: first to those that move no bound far, then to popular candidates. */
function preference(election: Election, bylaws: Bylaws, limits: readonly SeatLimit[]): Objective {
  const price = BigInt(election.candidates.length);
  // A bound that moves further also misses more of its wider copies.
  const wider = range(MOST_STEPS_SPREAD).flatMap((step) =>
    limits.map(({ candidates, min = 0, max = Infinity }) => ({
      candidates,
      min: min - step - 1,
      max: max + step + 1,
      price,
    })),
  );
  const own = limits.map((limit) => ({ ...limit, price: price * BigInt(wider.length + 1) }));
  return closenessTo(election, [...own, ...wider], popularity(election, bylaws));
}

/** For each candidate, how many come after it by what each is worth alone, and then by the tie order. */
function popularity(election: Election, { goal }: Bylaws): bigint[] {
  const worths = (goal?.objective ?? av(election)).gains([]);
  const places = worths.map(() => 0n);
  range(worths.length)
    .sort((a, b) => descending(worths[b], worths[a]) || b - a)
    .forEach((candidate, place) => (places[candidate] = BigInt(place)));
  return places;
}
