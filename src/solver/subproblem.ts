import { ascending } from '../arithmetic.js';
import type { Bound } from '../proofs/bound.js';
import { BARRED, OPEN, SEATED, type Case } from '../proofs/case.js';
import type { Candidate } from '../election/election.js';
import type { Combination } from './lp-relaxation.js';
import type { Recording } from './recording.js';

/** An exact bound, with the constraints and multipliers from which a checker can derive it. */
export interface DerivedBound {
  readonly combination: Combination;
  readonly bound: Bound;
}

/** A node of the search tree. */
export interface Subproblem {
  readonly within: Case;
  readonly depth: number;
  readonly recording?: Recording;
  /** The tightest that is known to hold here. */
  bestBound?: DerivedBound;
}

/** The case without the candidate, and the case with them. */
export function splitOn({ within, depth, recording, bestBound }: Subproblem, candidate: Candidate): Subproblem[] {
  const [seated, barred] = [SEATED, BARRED].map((state) => ({
    within: within.with(candidate, state),
    depth: depth + 1,
    bestBound,
    recording: recording && { steps: [] },
  }));
  if (recording) {
    recording.steps.push({ kind: 'split', candidate });
    recording.parts = [seated.recording!, barred.recording!];
  }
  return [barred, seated];
}

/** The set in the case with the greatest shares. */
export function roundedSet(within: Case, shares: Float64Array): Candidate[] {
  const open = within.all(OPEN).sort((a, b) => shares[b] - shares[a]);
  const taken = within.isAnySize ? open.filter((c) => shares[c] > 0.5) : open.slice(0, within.seatsLeft);
  return [...within.all(SEATED), ...taken].sort(ascending);
}
