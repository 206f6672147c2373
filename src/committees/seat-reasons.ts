import { notingIfCutShort, unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import { dropping } from '../requirements/amend.js';
import { AXIOM } from '../requirements/pointers.js';
import { DEFAULT_RULE } from '../rules/index.js';
import type { Count } from './count.js';
import { isCommittee, recount } from './recount.js';
import type { Seat } from './seat.js';
import { SHARE_OF_TIME } from './time-plan.js';

/** Why each member sits. `wasCut` if time did not allow the recount that shows whom the axiom seated. */
export function reasonsForSeats(basis: Count, deadline: Deadline): { result: Seat[]; wasCut: boolean } {
  const {
    verdict: elected,
    bylaws: { rule, requirements },
  } = basis;
  if (!('members' in elected)) return { result: [], wasCut: false };
  return notingIfCutShort(deadline.share(SHARE_OF_TIME.recountWithoutAxiom), (own) => {
    let winnersWithout: ReadonlySet<Candidate> | undefined;
    const countWithout = (): ReadonlySet<Candidate> => {
      const amended = dropping(requirements, new Set([AXIOM]), 'none', basis.engines.election.k);
      const members = unlessOutOfTime(() => recount(basis, amended, own));
      return new Set(isCommittee(members) ? members : elected.members);
    };
    // The default rule has no count without the axiom.
    const owesSeatToAxiom = (member: Candidate): boolean =>
      rule === DEFAULT_RULE || !(winnersWithout ??= countWithout()).has(member);
    return namingEachOnce(elected.explainSeats(owesSeatToAxiom));
  });
}

/** One who was kept out could have taken only one seat: the weakest of those for which they ranked higher. */
function namingEachOnce(seats: readonly Seat[]): Seat[] {
  const weakest = new Map<Candidate, Seat>();
  for (const seat of seats) {
    if (seat.keptOut === undefined) continue;
    const earlier = weakest.get(seat.keptOut);
    if (!earlier || (seat.gain ?? 0) <= (earlier.gain ?? 0)) weakest.set(seat.keptOut, seat);
  }
  return seats.map((seat) =>
    seat.keptOut === undefined || weakest.get(seat.keptOut) === seat ? seat : { ...seat, keptOut: undefined },
  );
}
