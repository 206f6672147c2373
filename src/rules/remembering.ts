import { range } from '../arithmetic.js';
import { remembered } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import type { SequentialRule } from './index.js';
import type { SequentialCount } from './ranking.js';

const FIRST_PLACES = 8;
const UNPLACED = 2 ** 30;
/** Past this many places in all, the rounds are forgotten, and counted again when they are needed. */
const MOST_PLACES_KEPT = 8_000_000;

/** What is known of a count once some members sit, in some order. */
interface KnownRound {
  readonly seated: readonly Candidate[];
  /** Each candidate's place in this round, as far as it was needed. Equals share one. */
  readonly places: Int32Array;
  placesGiven: number;
  isFixed?: boolean;
  readonly ends: Map<Candidate, boolean>;
  readonly next: Map<Candidate, KnownRound>;
}

/**
 * The same rule, for many recounts of one election. A round depends only on who sits so far, and recounts mostly begin
 * alike, so each round is ranked once. The ballots are read again only for a round that no recount has reached.
 */
export function remembering(rule: SequentialRule, election: Election): SequentialRule {
  const m = election.candidates.length;
  let placesKept = 0;
  const roundAfter = (seated: readonly Candidate[]): KnownRound => {
    placesKept += m + seated.length;
    return { seated, places: new Int32Array(m).fill(UNPLACED), placesGiven: 0, ends: new Map(), next: new Map() };
  };
  let first = roundAfter([]);

  const count = (deadline: Deadline): SequentialCount => {
    if (placesKept > MOST_PLACES_KEPT) {
      placesKept = 0;
      first = roundAfter([]);
    }
    let round = first;
    let real: SequentialCount | undefined;
    let seatsReplayed = 0;
    const caughtUp = (): SequentialCount => {
      real ??= rule.count(election, deadline);
      for (const member of round.seated.slice(seatsReplayed)) real.seat(member);
      seatsReplayed = round.seated.length;
      round.isFixed ??= real.isFixed?.() ?? false;
      return real;
    };
    const placeMore = (): void => {
      const seated = new Set(round.seated);
      let rest = range(m).filter((c) => round.places[c] === UNPLACED && !seated.has(c));
      for (
        const last = 2 * round.placesGiven + FIRST_PLACES;
        round.placesGiven < last && rest.length > 0;
        round.placesGiven++
      ) {
        for (const candidate of caughtUp().best(rest)) round.places[candidate] = round.placesGiven;
        rest = rest.filter((c) => round.places[c] === UNPLACED);
      }
    };
    const best = (among: readonly Candidate[]): Candidate[] => {
      const { places } = round;
      let top = UNPLACED;
      for (const candidate of among) if (places[candidate] < top) top = places[candidate];
      if (top < UNPLACED || among.length <= 1) return among.filter((candidate) => places[candidate] === top);
      placeMore();
      return best(among);
    };
    return {
      best,
      seat(member) {
        if (!round.isFixed) round = remembered(round.next, member, () => roundAfter([...round.seated, member]));
      },
      standing: (candidate) => caughtUp().standing(candidate),
      endsAt: (candidate) =>
        rule.mayEndEarly === true && remembered(round.ends, candidate, () => caughtUp().endsAt?.(candidate) ?? false),
    };
  };
  // A minimum can make a recount one of other ballots.
  return { ...rule, count: (other, deadline) => (other === election ? count(deadline) : rule.count(other, deadline)) };
}
