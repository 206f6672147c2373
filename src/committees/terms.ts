import { ascending, range } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { firstTwins } from '../election/twins.js';
import type { Bylaws } from '../requirements/bylaws.js';
import { byApprovals } from '../rules/av.js';
import { turns, type Ranking } from '../rules/ranking.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';

/** The ways to break several ties multiply, so only this many orders are tried. */
const MOST_ORDERS = 200;

export interface TermAward {
  readonly by: 'rounds' | 'approvals' | 'seqpav';
  /** The members, best first. */
  readonly order: readonly Candidate[];
  /** For each place in that order, the index of its term. The places of empty seats come last. */
  readonly termAt: readonly number[];
  /** The members who would have another term under some other tie order. */
  readonly tied: readonly Candidate[];
}

/** Gives the better terms to the better-placed members. Undefined if the bylaws have no terms. */
export function awardTerms(
  election: Election,
  bylaws: Bylaws,
  members: readonly Candidate[],
  deadline: Deadline,
): TermAward | undefined {
  if (!bylaws.terms) return undefined;
  const termAt: number[] = [];
  bylaws.terms.forEach(({ seats }, term) =>
    termAt.push(...range(Math.min(seats, members.length - termAt.length)).fill(term)),
  );
  const isByApprovals = bylaws.goal?.name === 'av' || bylaws.goal?.name === 'approvals';
  const by = bylaws.kind === 'sequential' ? 'rounds' : isByApprovals ? 'approvals' : 'seqpav';
  const newRanking = (): Ranking => {
    if (bylaws.kind === 'sequential') return bylaws.sequential.count(election, deadline);
    return isByApprovals ? byApprovals(election) : new SequentialThiele(election, PAV);
  };
  /** The rounds among the members alone, once those of the opening have been placed. */
  const roundsAfter = (opening: readonly Candidate[]): { winner: Candidate; tied: readonly Candidate[] }[] => {
    const ranking = newRanking();
    const open = new Set(members.toSorted(ascending));
    for (const member of opening) {
      ranking.best([member]);
      ranking.seat(member);
      open.delete(member);
    }
    return [...turns(ranking, open, open.size, () => true)];
  };
  const order = by === 'rounds' ? members : roundsAfter([]).map(({ winner }) => winner);
  const termOf = new Map(order.map((member, place) => [member, termAt[place]]));

  const tied = new Set<Candidate>();
  const firsts = firstTwins(election);
  const openings: Candidate[][] = [[]];
  unlessOutOfTime(() => {
    for (const opening of openings) {
      const placed = [...opening];
      for (const { winner, tied: rivals } of roundsAfter(opening)) {
        const term = termAt[placed.length];
        for (const rival of rivals) {
          if (termOf.get(rival) !== term) tied.add(rival).add(order[placed.length]);
          // Approvals stay as they are whoever goes first, and twins change the later rounds alike.
          else if (by !== 'approvals' && firsts[rival] !== firsts[winner] && openings.length < MOST_ORDERS)
            openings.push([...placed, rival]);
        }
        placed.push(winner);
      }
      if (tied.size > 0) return;
      deadline.check();
    }
  });
  return { by, order, termAt, tied: order.filter((member) => tied.has(member)) };
}
