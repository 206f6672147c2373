import { range } from '../arithmetic.js';
import { assemble, inIdOrder, mergeWeights } from './assemble.js';
import type { Candidate, Election } from './election.js';
import { positionsIn } from './lists.js';
import { mergeEqual } from './merge.js';

/**
 * The election as it would have been built had this candidate withdrawn, so that each later candidate moves up a place.
 * Null when no ballot would count.
 */
export function withdraw(election: Election, leaving: Candidate): Election | null {
  const candidates = election.candidates.toSpliced(leaving, 1);
  const withdrawn = [...election.withdrawn, election.candidates[leaving]].sort((a, b) => a.position - b.position);
  const moved = range(candidates.length).toSpliced(leaving, 0, -1);
  return withBallotsRenamed({ ...election, candidates, withdrawn }, moved);
}

/** The election for k seats, with these candidates struck from every ballot. They keep their places in the list. */
export function strike(election: Election, struck: ReadonlySet<Candidate>, k: number): Election {
  const kept = election.candidates.map((_, candidate) => (struck.has(candidate) ? -1 : candidate));
  const ballotsLeft = withBallotsRenamed({ ...election, k }, kept);
  // Where no ballot approves anyone, leaving out the empty ones would leave no election, and could change no result.
  return ballotsLeft ?? (withBallotsRenamed({ ...election, k, emptyBallots: 'count' }, kept) as Election);
}

/** `renamed` gives each candidate on the old ballots a place among the new `candidates`, or −1. */
function withBallotsRenamed(election: Election, renamed: readonly number[]): Election | null {
  const { approvals, unit } = election;
  const byId = inIdOrder(election.candidates);
  const places = positionsIn(byId, byId.length);
  const ballots = range(approvals.length);
  const cast = approvals.select(
    ballots,
    renamed.map((candidate) => (candidate < 0 ? -1 : places[candidate])),
  );
  const counting = election.emptyBallots === 'ignore' ? ballots.filter((ballot) => cast.sizeOf(ballot) > 0) : ballots;
  if (counting.length === 0) return null;
  const merged = mergeEqual(cast, new Int32Array(counting), byId);
  const asCast = unit.units === 1n ? election.weights : election.weights.map((weight) => weight * unit.units);
  const mergedInto = election.mergedInto.map((ballot) => (ballot < 0 ? ballot : merged.mergedInto[ballot]));
  return assemble(election, { ...merged, mergedInto }, mergeWeights(merged, asCast), unit.places);
}
