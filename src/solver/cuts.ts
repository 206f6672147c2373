import { ceilDivide, least } from '../arithmetic.js';
import type { Coverage } from '../election/coverage.js';
import type { Candidate } from '../election/election.js';
import { termsOf, type Row } from './model.js';

const CUT_SCALE = 1000n;

/** Σ min(1, relief / deficit)·x ≥ 1, scaled and rounded up so that it stays valid and GLPK stays reliable. */
function coverCut(reliefs: readonly bigint[], deficit: bigint): Row {
  const scale = least(deficit, CUT_SCALE);
  const gains = reliefs.map((relief) => least(scale, ceilDivide(relief * scale, deficit)));
  return { terms: termsOf(gains), min: Number(scale) };
}

/** A row that every justifying set meets, and that these members, who leave `violated` violated, do not. */
export function justifyingCut(coverage: Coverage, violated: Candidate, variables: readonly Candidate[]): Row {
  const shared = coverage.sharedWith(violated);
  const reliefs = variables.map((candidate) => shared.of(candidate));
  return coverCut(reliefs, coverage.deficit(violated));
}
