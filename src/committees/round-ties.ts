// A tie in a round can change the committee even if both candidates sit, since the winner shapes the later rounds.
import { addIfNew } from '../collections.js';
import { finishOrThrow, type Deadline } from '../deadline.js';
import { outsidersOf, type Candidate } from '../election/election.js';
import { positionsIn } from '../election/lists.js';
import { firstTwins } from '../election/twins.js';
import { Headcount } from '../requirements/headcount.js';
import type { SequentialRule } from '../rules/index.js';
import { decide, type Elected } from './elect.js';
import type { CountBasis } from './recount.js';
import type { Seat } from './seat.js';

/** The ways to break several ties multiply, so only this many counts go on to break a further tie differently. */
const MOST_FURTHER_COUNTS = 200;

/** Who wins under another tie order, which changes nothing before `round`. */
export interface Upset {
  readonly round: number;
  readonly members: readonly Candidate[];
}

type Counted = Pick<Elected, 'members' | 'rounds'>;

/** Gives each tied round to each rival in turn, unless its seat already names a tie. */
export function* upsetsOf(
  basis: CountBasis,
  elected: Elected,
  seats: readonly Seat[],
  deadline: Deadline,
): Generator<Upset> {
  const { engines, bylaws, group } = basis;
  if (bylaws.kind !== 'sequential' || elected.rounds?.every(({ tiedWith }) => tiedWith.count === 0)) return;
  const { sequential, requirements } = bylaws;
  const { members } = elected;
  const [firsts, headcount] = [firstTwins(engines.election), new Headcount(engines.election, requirements, members)];
  const [seated, losers] = [new Set(members), outsidersOf(engines.election, members)];
  const likeness = (candidate: Candidate): string => `${firsts[candidate]} ${headcount.kindOf(candidate)}`;

  /** The other ways for a count to begin, up to this round. Of those whom nothing tells apart, one will do. */
  const openings = ({ members, rounds = [] }: Counted, round: number): Candidate[][] => {
    const seen = new Set([likeness(members[round])]);
    const rivals = rounds[round].tiedWith.named.filter((rival) => addIfNew(seen, likeness(rival)));
    return rivals.map((rival) => [...members.slice(0, round), rival]);
  };
  // Later ties go to the losers, which finds an upset soonest.
  const countFrom = (opening: readonly Candidate[]): Counted =>
    finishOrThrow(deadline, (own) => {
      const reordered = withTieOrder(sequential, [...new Set([...opening, ...losers, ...members])]);
      const decision = decide(engines, { ...bylaws, sequential: reordered }, group, own, { favourite: members });
      return 'members' in decision ? decision : own.expire();
    });

  let furtherCounts = 0;
  for (let round = 0; round < members.length; round++) {
    const waiting = seats[round].tiedWith.count > 0 ? [] : openings(elected, round);
    for (const opening of waiting) {
      if (opening.length > round + 1 && ++furtherCounts > MOST_FURTHER_COUNTS) break;
      const other = countFrom(opening);
      // The requirements left no room for this rival.
      if (other.members[opening.length - 1] !== opening.at(-1)) continue;
      if (other.members.some((member) => !seated.has(member))) {
        yield { round, members: other.members };
        break;
      }
      for (let later = opening.length; later < other.members.length && waiting.length < MOST_FURTHER_COUNTS; later++)
        waiting.push(...openings(other, later));
    }
  }
}

function withTieOrder(rule: SequentialRule, order: readonly Candidate[]): SequentialRule {
  const places = positionsIn(order, Math.max(...order) + 1);
  return {
    ...rule,
    count(election, deadline) {
      const count = rule.count(election, deadline);
      return {
        best: (among) => count.best(among).toSorted((a, b) => places[a] - places[b]),
        seat: (candidate) => count.seat(candidate),
        standing: (candidate) => count.standing(candidate),
        endsAt: (candidate) => count.endsAt?.(candidate) ?? false,
      };
    },
  };
}
