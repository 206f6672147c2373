import { maxima, range } from '../arithmetic.js';
import { completers } from '../axioms/ejr-plus.js';
import { finishOrThrow, type Deadline } from '../deadline.js';
import { outsidersOf, type Candidate } from '../election/election.js';
import { dropping, including } from '../requirements/amend.js';
import { Headcount } from '../requirements/headcount.js';
import { AXIOM } from '../requirements/pointers.js';
import { estimator } from '../rules/estimates.js';
import { decide, type Elected } from './elect.js';
import { recount, type CountBasis, type Recount } from './recount.js';

type Shortcut = (loser: Candidate, deadline: Deadline) => readonly Candidate[] | undefined;

/** Finds who would win if a loser were included. It and its result throw `OutOfTime` rather than guess. */
export function insteadFinder(
  basis: CountBasis,
  elected: Elected,
  deadline: Deadline,
): (loser: Candidate, deadline: Deadline) => Recount {
  const { bylaws, engines } = basis;
  const { minimum, budget } = engines.election;
  const likeAnother = bylaws.kind === 'sequential' && !budget ? lastSeatFinder(basis) : undefined;
  const bestSwap = swapFinder(basis, elected.members, deadline);
  return (loser, until) => {
    if (elected.alternative?.includes(loser)) return elected.alternative;
    const known = minimum?.struck.has(loser) ? undefined : likeAnother?.(loser, until);
    return known ?? recount(basis, including(bylaws.requirements, [loser]), until, bestSwap(loser));
  };
}

/**
 * Most losers, when included, get the last seat. The rounds before it are then the same for every loser whom the limits
 * cannot tell apart, and whose turn does not come in them. The axiom can tell anyone apart, so those rounds are counted
 * without it, which changes nothing for a loser with whom the committee satisfies it anyway.
 */
function lastSeatFinder({ engines, bylaws, group }: CountBasis): Shortcut {
  const { election } = engines;
  const { requirements } = bylaws;
  const limitsAlone = dropping(requirements, new Set([AXIOM]), 'none', election.k);
  const headcount = new Headcount(election, requirements);
  const byKind = new Map<string, { before: readonly Candidate[]; able: ReadonlySet<Candidate> }>();
  return (loser, deadline) => {
    const kind = headcount.kindOf(loser);
    if (!byKind.has(kind)) {
      const amended = { ...bylaws, requirements: including(limitsAlone, [loser]) };
      const counted = finishOrThrow(deadline, (own) => decide(engines, amended, group, own, { membersOnly: true }));
      if (!('members' in counted)) return undefined;
      const { members, passedOverAt } = counted;
      if (members.at(-1) !== loser) return requirements.levels === 0 ? members : undefined;
      const before = members.slice(0, -1);
      const waiting = outsidersOf(election, before).filter((c) => (passedOverAt?.get(c) ?? Infinity) >= before.length);
      byKind.set(kind, { before, able: new Set(completers(election, before, waiting, requirements.levels)) });
    }
    const known = byKind.get(kind);
    return known?.able.has(loser) ? [...known.before, loser] : undefined;
  };
}

/** Under an objective: the best allowed committee that one swap gives a loser. It is nearly always their best of all. */
function swapFinder(
  { engines: { election }, bylaws }: CountBasis,
  members: readonly Candidate[],
  deadline: Deadline,
): (candidate: Candidate) => Candidate[] | undefined {
  if (bylaws.kind !== 'optimizing' || members.length === 0) return () => undefined;
  const { goal, requirements } = bylaws;
  const headcount = new Headcount(election, requirements, members);
  const { imbalance } = headcount;
  const estimates = estimator(goal.objective)(members);
  const outsiders = outsidersOf(election, members);
  const changes = members.map((member, seat) => {
    deadline.check();
    const gains = estimates.without(member);
    const fitting = outsiders.filter((rival) => headcount.allows(member, rival, imbalance));
    const change = new Float64Array(gains.length).fill(-Infinity);
    for (const rival of completers(election, members.toSpliced(seat, 1), fitting, requirements.levels))
      change[rival] = gains[rival] - gains[member];
    return change;
  });
  return (candidate) => {
    const seat = maxima(range(members.length), (i) => changes[i][candidate]).at(-1) ?? 0;
    return changes[seat][candidate] > -Infinity ? members.with(seat, candidate) : undefined;
  };
}
