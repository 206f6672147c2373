import { reaching, topOf } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';

/** Says who best fills the next seat, given those who already sit. */
export interface Ranking {
  /** The best of these candidates, in tie order. */
  best(among: readonly Candidate[]): Candidate[];
  seat(candidate: Candidate): void;
  /** Whether the count ends when this candidate is the best. Only a budget's can end with candidates to spare. */
  endsAt?(candidate: Candidate): boolean;
}

/** Where a candidate stands in a round. It is only shown, and never decides anything. */
export interface Standing {
  /** The weight behind the candidate, as the rule counts it, in floating point. More is better. */
  readonly votes: number;
  /** The rule that fills the seats which Equal Shares leaves, if the figure is that rule's. */
  readonly completion?: 'seqphragmen' | 'av' | 'requirements';
}

/** A sequential rule in the middle of its count. */
export interface SequentialCount extends Ranking {
  standing(candidate: Candidate): Standing;
  /** Whether no further seat will change the ranking, or where it ends. */
  isFixed?(): boolean;
}

/** One seat of a count. */
export interface Turn {
  readonly winner: Candidate;
  /** All who ranked as high as the winner, the winner among them. */
  readonly tied: readonly Candidate[];
  /** Those who came before the winner in this round, and were not admitted. */
  readonly refused: readonly Candidate[];
  /** Those who are still in the count, in tie order. */
  readonly open: readonly Candidate[];
}

/**
 * Gives each seat to the best open candidate who is admitted, and yields just before they sit. Whoever is refused
 * leaves `open` for good: the members only grow, so a candidate who does not fit now never will.
 */
export function* turns(
  ranking: Ranking,
  open: Set<Candidate>,
  seats: number,
  admit: (candidate: Candidate) => boolean,
): Generator<Turn> {
  let among = [...open];
  for (let refused: Candidate[] = []; seats > 0 && open.size > 0;) {
    const tied = ranking.best(among);
    const place = tied.findIndex(
      (candidate) => ranking.endsAt?.(candidate) || (open.delete(candidate) && admit(candidate)),
    );
    if (open.has(tied[place])) return;
    for (const candidate of place < 0 ? tied : tied.slice(0, place)) refused.push(candidate);
    among = place === 0 ? among.toSpliced(among.indexOf(tied[0]), 1) : [...open];
    if (place < 0) continue;
    yield { winner: tied[place], tied, refused, open: among };
    [refused, seats] = [[], seats - 1];
    ranking.seat(tied[place]);
  }
}

/** Seats by the greatest gain. None is negative. */
export function greedyRanking(gainsAfter: (members: readonly Candidate[]) => Float64Array): Ranking {
  const members: Candidate[] = [];
  let gains: Float64Array | undefined;
  return {
    best(among) {
      const known = (gains ??= gainsAfter(members));
      return reaching(among, known, topOf(among, known));
    },
    seat(candidate) {
      members.push(candidate);
      gains = undefined;
    },
  };
}
