import { descending, maxima } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import { slackFor, type Ballot, type Candidate, type Election } from '../election/election.js';
import { Tally, weightOfAll } from '../election/tally.js';
import { atEveryLevel, type UnservedBloc } from './ejr-plus.js';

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
  ejrPlusViolations: readonly UnservedBloc[],
  deadline: Deadline,
): Witness | null {
  const searched = new Map<number, Set<Candidate>>();
  const blocs = axiom === 'pjr' ? atEveryLevel(election, members, ejrPlusViolations) : ejrPlusViolations;
  for (const bloc of blocs) {
    const { level, candidate } = bloc;
    const search = new LevelSearch(election, level, deadline);
    const narrow: Narrow =
      axiom === 'ejr' ? (ballots) => ballots : (ballots) => search.withFewMembers(ballots, members, level - 1);
    const barred = searched.get(level) ?? new Set();
    const ballots = witnessOf(election, members, bloc).ballots.filter(
      (ballot) => election.approvals.sizeOf(ballot) >= level,
    );
    const open = [...election.candidates.keys()].filter((c) => !barred.has(c));
    const witness = search.cohesive(ballots, [], open, narrow);
    if (witness) return witness;
    searched.set(level, barred.add(candidate));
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
      const witness = this.cohesive(this.approving(ballots, next, true), [...unanimous, next], rest, narrow);
      if (witness) return witness;
    }
    return null;
  }

  /** Enough of the ballots that approve at most `room` of these members between them. */
  withFewMembers(ballots: readonly Ballot[], members: readonly Candidate[], room: number): readonly Ballot[] | null {
    const { approvals } = this.election;
    const isMember = new Set(members);
    ballots = ballots.filter(
      (ballot) => approvals.at(ballot).reduce((count, c) => count + Number(isMember.has(c)), 0) <= room,
    );
    for (;;) {
      const [support, weight] = this.tally(ballots);
      if (weight <= this.slack) return null;
      const approved = members.filter((member) => support.of(member) > 0n);
      if (approved.length <= room) return ballots;
      // The best-supported member either takes up room, or its supporters leave the bloc.
      const [member] = maxima(approved, (c) => support.of(c));
      const found = this.withFewMembers(
        ballots,
        approved.filter((c) => c !== member),
        room - 1,
      );
      if (found) return found;
      ballots = this.approving(ballots, member, false);
    }
  }

  private approving(ballots: readonly Ballot[], candidate: Candidate, wanted: boolean): Ballot[] {
    return ballots.filter((ballot) => this.election.approvals.at(ballot).includes(candidate) === wanted);
  }

  private tally(ballots: readonly Ballot[]): [support: Tally, weight: bigint] {
    this.deadline.check();
    return [Tally.of(this.election, ballots), weightOfAll(this.election, ballots)];
  }
}
