import { range } from '../arithmetic.js';
import { inTime } from '../deadline.js';
import type { Candidate } from '../election/election.js';
import { countRow, type Row } from '../solver/model.js';
import { otherThan } from './program.js';

/** Finds one of the equally good committees that meets these rows, in ascending order, or null. */
export type Finder = (rows: readonly Row[]) => Candidate[] | null;

/**
 * Of the equally good committees, the one whose members come first in the tie order. Seat by seat, it asks for a
 * committee that keeps the earlier seats and has an earlier candidate for this one. So GLPK never decides a tie.
 */
export function firstInTieOrder(known: readonly Candidate[], find: Finder): Candidate[] {
  let members = [...known];
  for (let seat = 0, from = 0; seat < members.length; from = members[seat++] + 1) {
    for (let to = members[seat]; from < members[seat];) {
      const kept = members.slice(0, seat);
      const earlier = find([
        countRow(kept, { min: seat }),
        countRow(range(from), { max: seat }),
        countRow(range(to).slice(from), { min: 1 }),
      ]);
      if (earlier) members = earlier;
      else from = to;
      // Halving after each success bounds the questions, whichever committees GLPK returns.
      to = earlier ? Math.ceil((from + members[seat]) / 2) : members[seat];
    }
  }
  return members;
}

/** The first two equally good committees in the tie order. The second is null if none exists, and missing if time ran out. */
export function breakTie(
  known: readonly Candidate[],
  find: Finder,
): { members: readonly Candidate[]; alternative?: readonly Candidate[] | null } {
  const other = find([otherThan(known)]);
  if (!other) return { members: known, alternative: null };
  const members = firstInTieOrder(known, find);
  const start = members.every((member, seat) => member === known[seat]) ? other : known;
  return { members, alternative: inTime(() => firstInTieOrder(start, (rows) => find([otherThan(members), ...rows]))) };
}
