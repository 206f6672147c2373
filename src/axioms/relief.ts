import { ceilDivide } from '../arithmetic.js';
import { hitsOf } from '../election/coverage.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import type { UnservedBloc } from './ejr-plus.js';

/** New members can only satisfy a violated bloc if their reliefs sum to its deficit. */
export interface Relief {
  reliefs: bigint[];
  deficit: bigint;
}

/**
 * A ballot that lacks j members passes 1/j of its weight to each non-member that it approves, rounded up.
 * Seating the bloc's own candidate settles the whole deficit.
 */
export function reliefFor(election: Election, members: readonly Candidate[], bloc: UnservedBloc): Relief {
  const hits = hitsOf(election, members);
  const byLack = new Map<number, Tally>();
  for (const ballot of election.supporters.at(bloc.candidate)) {
    const lack = bloc.level - hits[ballot];
    if (lack <= 0) continue;
    const tally = byLack.get(lack) ?? new Tally(election);
    tally.add(ballot);
    byLack.set(lack, tally);
  }
  // Twelfths keep halves, thirds and quarters of a single vote exact.
  const parts = bloc.level === 1 ? 1n : 12n;
  const reliefs = election.candidates.map(() => 0n);
  for (const [lack, tally] of byLack) {
    reliefs.forEach((_, candidate) => (reliefs[candidate] += ceilDivide(tally.of(candidate) * parts, BigInt(lack))));
  }
  const deficit = (bloc.weight - slackFor(election, bloc.level)) * parts;
  for (const member of members) reliefs[member] = 0n;
  reliefs[bloc.candidate] = deficit;
  return { reliefs, deficit };
}
