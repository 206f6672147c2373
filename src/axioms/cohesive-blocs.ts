import { ascending, descending } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import { slackFor, type Ballot, type Candidate, type Election } from '../election/election.js';
import { Tally, weightOfAll } from '../election/tally.js';
import { eachViolation, violationsAtEveryLevel, type UnservedBloc } from './ejr-plus.js';

/** Ballots that deserve `level` seats, all approve `candidates`, and are not served as the axiom demands. */
export interface Witness {
  readonly level: number;
  readonly candidates: readonly Candidate[];
  readonly ballots: readonly Ballot[];
  /** For PJR+: the members whom these ballots approve between them. */
  readonly members?: readonly Candidate[];
}

/** A part of these ballots that still deserves its seats and breaks the axiom, or null. Fewer ballots never help. */
type Narrow = (ballots: readonly Ballot[]) => readonly Ballot[] | null;

/** The ballots of a bloc that EJR+ looks at. */
export function witnessOf(
  election: Election,
  members: readonly Candidate[],
  { candidate, level }: UnservedBloc,
): Witness {
  const hits = hitsOf(election, members);
  const ballots = [...election.supporters.at(candidate)].filter((ballot) => hits[ballot] < level);
  return { level, candidates: [candidate], ballots };
}

/**
 * EJR (Aziz et al., 2017) fails if a bloc that deserves j seats and shares j candidates has no voter with j members.
 * PJR (Sánchez-Fernández et al., 2017) fails if such a bloc approves fewer than j members between them.
 * One of the shared candidates is no member, so either bloc lies within one that breaks EJR+, and only those
 * are searched. That takes exponential time at worst.
 */
export function findWitness(
  axiom: 'ejr' | 'pjr',
  election: Election,
  members: readonly Candidate[],

  deadline: Deadline,
): Witness | null {
  const searched = new Set<Candidate>();
  let searchedLevel = 0;
  for (const bloc of (axiom === 'pjr' ? violationsAtEveryLevel : eachViolation)(election, members)) {
    const { level, candidate } = bloc;
    if (level !== searchedLevel) searched.clear();
    searchedLevel = level;
    const search = new LevelSearch(election, level, deadline);
    const narrow: Narrow =
      axiom === 'ejr' ? (ballots) => ballots : (ballots) => search.withFewMembers(ballots, members, level - 1);

    const ballots = witnessOf(election, members, bloc).ballots.filter(
      (ballot) => election.approvals.sizeOf(ballot) >= level,
    );
    const open = [...election.candidates.keys()].filter((c) => !searched.has(c));
    const witness = search.cohesive(ballots, [], open, narrow);
    if (witness) return witness;
    searched.add(candidate);
  }
  return null;
}

class LevelSearch {
  private readonly slack: bigint;

  constructor(
    private readonly election: Election,
    private readonly level: number,
    private readonly deadline: Deadline,
  ) {
    this.slack = slackFor(election, level);
  }

  /** Grows `shared`, which all the ballots approve, from `open` until it has `level` candidates. */
  cohesive(
    ballots: readonly Ballot[],
    shared: readonly Candidate[],
    open: readonly Candidate[],
    narrow: Narrow,
  ): Witness | null {
    const { level } = this;
    const [support, weight] = this.tally(ballots);
    const popular = open.filter((c) => support.of(c) > this.slack);
    const narrowed = shared.length + popular.length >= level && narrow(ballots);
    if (!narrowed) return null;
    const unanimous = [...shared, ...popular.filter((c) => support.of(c) === weight)];
    if (unanimous.length >= level) return { level, candidates: unanimous.slice(0, level), ballots: narrowed };
    // The least supported first: its branch is the smallest, and every later one is rid of it.
    const rest = popular.filter((c) => support.of(c) < weight).sort((a, b) => descending(support.of(a), support.of(b)));
    for (let next = rest.pop(); next !== undefined && unanimous.length + rest.length + 1 >= level; next = rest.pop()) {
      const backers = ballots.filter((ballot) => this.election.approvals.at(ballot).includes(next));
      const witness = this.cohesive(backers, [...unanimous, next], rest, narrow);
      if (witness) return witness;
    }
    return null;
  }

  /** Enough of the ballots that approve at most `most` of these members between them. */
  withFewMembers(ballots: readonly Ballot[], members: readonly Candidate[], most: number): readonly Ballot[] | null {
    const { approvals, candidates } = this.election;
    const isUncounted = new Uint8Array(candidates.length);
    for (const member of members) isUncounted[member] = 1;
    // The search goes as deep as there are seats, so each step keeps only a view of one list of ballots.
    const counted: { member: Candidate; bloc: Int32Array }[] = [];
    let bloc: Int32Array = Int32Array.from(ballots);
    for (;;) {
      const room = most - counted.length;
      bloc = movedToFront(
        bloc,
        (ballot) => approvals.at(ballot).reduce((count, c) => count + isUncounted[c], 0) <= room,
      );
      const [support, weight] = this.tally(bloc);
      if (weight > this.slack) {
        const approved = support.above(0n, members).filter((member) => isUncounted[member]);
        if (approved.length <= room) return [...bloc].sort(ascending);
        // The best-supported member first takes up room. If that fails, its supporters leave the bloc.
        const [member] = support.greatest(approved);
        isUncounted[member] = 0;
        counted.push({ member, bloc });
        continue;
      }
      const last = counted.pop();
      if (!last) return null;
      isUncounted[last.member] = 1;
      bloc = movedToFront(last.bloc, (ballot) => !approvals.at(ballot).includes(last.member));
    }
  }

  private tally(ballots: ArrayLike<Ballot>): [support: Tally, weight: bigint] {
    this.deadline.check();
    return [Tally.of(this.election, ballots), weightOfAll(this.election, ballots)];
  }
}

/** Reorders the ballots in place, and returns a view of those that are wanted. */
function movedToFront(ballots: Int32Array, isWanted: (ballot: Ballot) => boolean): Int32Array {
  let count = 0;
  ballots.forEach((ballot, i) => {
    if (!isWanted(ballot)) return;
    ballots[i] = ballots[count];
    ballots[count++] = ballot;
  });
  return ballots.subarray(0, count);
}
