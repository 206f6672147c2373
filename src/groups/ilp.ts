import { ascending, ceilDivide, least, range } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { Coverage } from '../election/coverage.js';
import type { Election, Candidate } from '../election/election.js';
import { solve } from '../solver/glpk.js';
import { countRow, coveredRow, MOST_COEFFICIENT, termsOf, type Model, type GlpkRow } from '../solver/glpk-model.js';
import type { Group } from './group.js';
import { reduce, type Reduction } from './reduction.js';

const CUT_SCALE = 1000n;

/**
 * The compact ILP: a binary x for each column, then a y ≤ Σx for each ballot. Each row's covered support must reach
 * its deficit. Large weights are rounded towards a relaxation.
 */
export function compactModel({ election, columns, ballots, deficits, approvals, supporters }: Reduction): Model {
  const y = (ballot: number): number => columns.length + ballot;
  const covered = ballots.map((_, ballot) => coveredRow(approvals.at(ballot), y(ballot)));
  const justified = deficits.map((deficit, row): GlpkRow => {
    const scale = least(deficit, MOST_COEFFICIENT);
    const share = (ballot: number): bigint => ceilDivide(election.weights[ballots[ballot]] * scale, deficit);
    return { terms: [...supporters.at(row)].map((b) => [y(b), Number(least(scale, share(b)))]), min: Number(scale) };
  });
  return {
    binaries: columns.length,
    fractions: ballots.length,
    rows: [...covered, ...justified],
    maximize: columns.map((_, x) => [x, -1]),
  };
}

/** Asks GLPK for a group below the known one. Each answer is checked exactly, and cut off if it fails. */
export function smallestByIlp(election: Election, start: Group, deadline: Deadline): Group {
  let { members, lowerBound } = start;
  if (lowerBound === members.length) return { members, lowerBound, method: 'ilp' };
  const reduction = reduce(election);
  const { columns } = reduction;
  const model = compactModel(reduction);
  const rows = [...model.rows, countRow(range(columns.length), { max: members.length - 1 })];
  unlessOutOfTime(() => {
    while (lowerBound < members.length) {
      const answer = solve({ ...model, rows }, deadline);
      if (!answer) {
        lowerBound = members.length;
        return;
      }
      const coverage = new Coverage(
        election,
        answer.chosen.map((x) => columns[x]),
      );
      const violated = coverage.violated();
      if (violated.length === 0) members = coverage.members.toSorted(ascending);
      if (!answer.optimal) deadline.expire();
      lowerBound = Math.max(lowerBound, answer.chosen.length);
      for (const candidate of violated) rows.push(justifyingCut(coverage, candidate, columns));
    }
  });
  return { members, lowerBound, method: 'ilp' };
}

/**
 * A row that every justifying set meets, and that these members, who leave `violated` violated, do not:
 * Σ min(1, relief / deficit)·x ≥ 1, scaled and rounded up so that it stays valid and GLPK stays reliable.
 */
function justifyingCut(coverage: Coverage, violated: Candidate, variables: readonly Candidate[]): GlpkRow {
  const [shared, deficit] = [coverage.sharedWith(violated), coverage.deficit(violated)];
  const scale = least(deficit, CUT_SCALE);
  const gains = variables.map((candidate) => least(scale, ceilDivide(shared.of(candidate) * scale, deficit)));
  return { terms: termsOf(gains), min: Number(scale) };
}
