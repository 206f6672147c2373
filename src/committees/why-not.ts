import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import { defaultAxiom } from '../requirements/bylaws.js';

import type { Requirement } from '../requirements/requirements.js';

import { Allowed } from './allowed.js';
import { droppable, dropping, including } from '../requirements/amend.js';
import type { Elected } from './elect.js';
import { insteadFinder } from './instead.js';
import { isCommittee, recount, type Recount, type CountBasis } from './recount.js';
import type { Upset } from './round-ties.js';
import type { LOSS_REASONS, Seat } from './seat.js';

/** What the recounts show of one who does not sit. */
export interface Loss {
  readonly candidate: Candidate;
  /** Each requirement whose dropping alone seats the candidate, with the members then. */
  readonly blockedBy: readonly { pointer: string; members: readonly Candidate[] }[];
  /** The members with every requirement dropped, if the candidate is among them. */
  readonly unrestricted?: readonly Candidate[];
  readonly instead: Recount;
  /** The objective's value for `instead`. */
  readonly value?: bigint;
  /** Where no committee can hold the candidate: the requirements that rule it out. */
  readonly conflict?: readonly Requirement[];
}

/** The seat for which a loser tied, or the round whose tie decided that they lost. */
export interface LostTie {
  readonly place: number;
  readonly isDirect: boolean;
}

export function lostTie(loser: Candidate, seats: readonly Seat[], upsets: readonly Upset[]): LostTie | undefined {
  const place = seats.findLastIndex(({ tiedWith }) => tiedWith.has(loser));
  if (place >= 0) return { place, isDirect: true };
  const upset = upsets.find(({ members }) => members.includes(loser));
  return upset && { place: upset.round, isDirect: false };
}

export function reasonOf(
  { bylaws, engines }: CountBasis,
  loss: Loss,
  tie: LostTie | undefined,
  isPastBudget: boolean,
): (typeof LOSS_REASONS)[number] {
  if (bylaws.requirements.excluded.has(loss.candidate)) return 'excluded';
  if (engines.election.minimum?.struck.has(loss.candidate)) return 'minimum';
  if (tie) return 'tie';
  if (loss.blockedBy.length > 0) return 'requirement';
  return isPastBudget ? 'budget' : 'votes';
}

/** Counts once without each requirement, which serves all losers. It and its result throw `OutOfTime` rather than guess. */
export function lossFinder(
  basis: CountBasis,
  elected: Elected,
  deadline: Deadline,
): (candidate: Candidate, deadline: Deadline) => Loss {
  const { engines, bylaws } = basis;
  const { requirements, goal, kind } = bylaws;
  const { members } = elected;
  const { minimum } = engines.election;
  const axiom = defaultAxiom(bylaws.rule);
  const pointers = droppable(requirements, axiom);
  const without = (dropped: readonly string[]): readonly Candidate[] => {
    const result = recount(basis, dropping(requirements, new Set(dropped), axiom, members.length), deadline);
    return isCommittee(result) ? result : [];
  };
  const free = pointers.length > 0 ? without(pointers) : members;
  // Requirements that the free result meets change nothing, whichever of them are kept.
  const followsRule = kind !== 'extend' && kind !== 'most-approved-first';
  const areIdle = followsRule && !minimum && requirements.classes.length === 0 && free.join() === members.join();
  const drops = areIdle
    ? []
    : pointers.map((pointer) => ({ pointer, members: pointers.length === 1 ? free : without([pointer]) }));
  const insteadOf = insteadFinder(basis, elected, deadline);

  return (candidate, deadline) => {
    deadline.check();
    const found = {
      candidate,
      blockedBy: drops.filter((drop) => drop.members.includes(candidate)),
      unrestricted: free.includes(candidate) ? free : undefined,
    };
    if (requirements.excluded.has(candidate)) return { ...found, instead: null };

    const instead = insteadOf(candidate, deadline);
    if (minimum?.struck.has(candidate)) return { ...found, instead };
    if (isCommittee(instead)) return { ...found, instead, value: goal?.objective.valueOf(instead) };
    if (instead === 'missed') return { ...found, instead };
    if (engines.election.budget) return { ...found, instead };
    const amended = including(requirements, [candidate]);
    const conflict = unlessOutOfTime(() => new Allowed(engines, amended, deadline, null).conflict());
    return { ...found, instead, conflict: conflict?.requirements.filter((one) => one !== amended.hard.at(-1)) };
  };
}
