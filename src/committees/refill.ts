import { costOf, isBudget, isInTheRunning, type BudgetElection } from '../election/budget.js';
import { CandidateSet } from '../election/candidate-set.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Headcount } from '../requirements/headcount.js';
import { limitsOf, type Requirements } from '../requirements/requirements.js';
import { turns, type Ranking, type Turn } from '../rules/ranking.js';
import { fits } from './within-budget.js';

/** A committee within the requirements, and a part of it that satisfies the axiom alone. */
export interface Extension {
  readonly representatives: readonly Candidate[];
  readonly members: readonly Candidate[];
}

export function asExtension(members: readonly Candidate[] | null): Extension | null {
  return members && { members, representatives: members };
}

export interface FilledExtension extends Extension {
  /** For each seat after the representatives: who ranked as high as its holder, and whether someone higher was kept out. */
  readonly freeSeats: readonly { tied: CandidateSet; passedOver: boolean }[];
  /** For each candidate who was passed over, how many members there were then. */
  readonly passedOverAt: ReadonlyMap<Candidate, number>;
}

/** An allowed committee that holds all of these members, or null when there is none. */
export type Completer = (members: readonly Candidate[], guess?: readonly Candidate[]) => Extension | null;

/**
 * Keeps the seated members, and gives each free seat to the best-ranked candidate with whom the requirements can
 * still be met at the same imbalance. `onTurn` hears of each seat while the ranking is as it was in that round.
 */
export function refill(
  election: Election,
  requirements: Requirements,
  ranking: Ranking,
  seated: readonly Candidate[],
  witness: Extension,
  complete?: Completer,
  onTurn?: (turn: Turn) => void,
): FilledExtension {
  const members = [...seated];
  const open = new Set(
    outsidersOf(election, members).filter((c) => !isBudget(election) || isInTheRunning(election, c)),
  );
  const admits = isBudget(election)
    ? admissionToBudget(election, requirements, members, witness, complete)
    : admission(election, requirements, seated, witness, complete);
  const passedOverAt = new Map<Candidate, number>();
  const admit = (candidate: Candidate): boolean => {
    const isAdmitted = admits(candidate);
    if (!isAdmitted) passedOverAt.set(candidate, members.length);
    return isAdmitted;
  };
  const freeSeats = [];
  const refused: Candidate[] = [];
  for (const member of members) ranking.seat(member);
  for (const turn of turns(ranking, open, election.k - members.length, admit)) {
    const { winner, tied } = turn;
    refused.push(...turn.refused);
    freeSeats.push({
      tied: CandidateSet.of(tied),
      passedOver: refused.length > 0 && ranking.best([winner, ...refused])[0] !== winner,
    });
    members.push(winner);
    onTurn?.(turn);
  }
  return { representatives: seated, members, freeSeats, passedOverAt };
}

/**
 * Takes a candidate as a member if some allowed committee holds them with the earlier ones. The witness shows that,
 * and is kept up by single swaps outside its representatives. `complete` decides what no swap can.
 */
function admission(
  election: Election,
  requirements: Requirements,
  seated: readonly Candidate[],
  witness: Extension,
  complete?: Completer,
): (candidate: Candidate) => boolean {
  const members = new Set(seated);
  const headcount = new Headcount(election, requirements, witness.members);
  const { imbalance } = headcount;
  let reserves = new Set(witness.members.filter((member) => !members.has(member)));
  const outside = (representatives: readonly Candidate[]): Set<Candidate> => {
    const rest = new Set(reserves);
    for (const member of representatives) rest.delete(member);
    return rest;
  };
  let spares = outside(witness.representatives);
  const makingWayFor = (candidate: Candidate): Candidate | undefined => {
    for (const spare of spares) if (headcount.allows(spare, candidate, imbalance)) return spare;
    return undefined;
  };
  return (candidate) => {
    if (requirements.excluded.has(candidate)) return false;
    const leaving = reserves.has(candidate) ? candidate : makingWayFor(candidate);
    if (leaving !== undefined) {
      members.add(candidate);
      headcount.swap(leaving, candidate);
      reserves.delete(leaving);
      spares.delete(leaving);
      return true;
    }
    const other = complete?.([...members, candidate]);
    if (!other) return false;
    members.add(candidate);
    for (const reserve of reserves) headcount.add(reserve, -1);
    reserves = new Set(other.members.filter((member) => !members.has(member)));
    spares = outside(other.representatives);
    for (const reserve of [candidate, ...reserves]) headcount.add(reserve);
    return true;
  };
}

/** The same for a budget. One more project harms neither JR nor a minimum, so the witness serves while it has room. */
function admissionToBudget(
  election: BudgetElection,
  { hard, included }: Requirements,
  funded: readonly Candidate[],
  start: Extension,
  complete?: Completer,
): (project: Candidate) => boolean {
  const limits = limitsOf(hard);
  const { amount, costs } = election.budget;
  let left = amount - costOf(election.budget, new Set([...funded, ...included]));
  let witness = start.members;
  return (project) => {
    const cost = included.includes(project) ? 0n : costs[project];
    if (cost > left) return false;
    const larger = new Set([...witness, project]);
    const other = fits(election, limits, larger) ? [...larger] : complete?.([...funded, project], witness)?.members;
    if (!other) return false;
    witness = other;
    left -= cost;
    return true;
  };
}
