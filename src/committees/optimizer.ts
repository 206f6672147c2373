import { ceilDivide, descending, gcdOf, greatest, range, sum } from '../arithmetic.js';
import { hitsOf } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { coveredRow, MOST_COEFFICIENT, MOST_OBJECTIVE, termsOf, type Row } from '../solver/model.js';
import type { Objective } from '../rules/objective.js';
import { NO_AUXILIARIES, otherThan, type Auxiliaries, type Program } from './program.js';

const ANSWERS_BEFORE_SPLIT = 8;

/** The objective as Σ coefficient·variable, where at most `mostSet` variables are 1. */
interface LinearForm {
  coefficients: readonly bigint[];
  mostSet: number;
  auxiliaries: Auxiliaries;
}

interface Hunt {
  /** The least value still wanted. */
  target: bigint;
  firstWillDo: boolean;
  found: Candidate[] | null;
}

/** Maximizes exactly, with coefficients of any size, though GLPK can only be trusted with small ones. */
export class Optimizer {
  private readonly form: LinearForm;

  constructor(
    private readonly program: Program,
    readonly objective: Objective,
  ) {
    const { election } = program;
    this.form =
      objective.name === 'coverage'
        ? coverageForm(election)
        : { coefficients: objective.gains([]), mostSet: election.k, auxiliaries: NO_AUXILIARIES };
  }

  /** Some committee, steered by the objective. Without that, the cuts would close in very slowly. */
  any(rows: readonly Row[]): Candidate[] | null {
    const { coefficients, auxiliaries } = this.form;
    const unit = this.unitFor(coefficients);
    return this.program.best({ rows, auxiliaries, maximize: termsOf(coefficients.map((c) => ceilDivide(c, unit))) });
  }

  /** The best committee of at least this value, or null when there is none. */
  best(rows: readonly Row[], target: bigint): Candidate[] | null {
    return this.run(rows, { target, firstWillDo: false, found: null });
  }

  /** Some committee of at least this value, or null when there is none. */
  reaching(rows: readonly Row[], target: bigint): Candidate[] | null {
    return this.run(rows, { target, firstWillDo: true, found: null });
  }

  private run(rows: readonly Row[], hunt: Hunt): Candidate[] | null {
    this.search(hunt, [...rows], this.form.coefficients, 0n);
    return hunt.found;
  }

  /**
   * Looks among `rows` for committees whose value, `offset` + Σ coefficient·x, reaches the target.
   * Coefficients that are rounded up bound it, so answers are cut off one by one until that bound is too low.
   * Near-ties could make that endless. So the coefficients are then split into leading digits and a rest, and the
   * rest is searched anew for each sum of the leading digits.
   */
  private search(hunt: Hunt, rows: Row[], coefficients: readonly bigint[], offset: bigint): void {
    const { auxiliaries } = this.form;
    const unit = this.unitFor(coefficients);
    const rounded = coefficients.map((coefficient) => ceilDivide(coefficient, unit));
    const isDone = (): boolean => hunt.firstWillDo && hunt.found !== null;
    let bound = 0n;
    for (let answers = 0; answers < ANSWERS_BEFORE_SPLIT; answers++) {
      const atLeast = Number(ceilDivide(greatest(0n, hunt.target - offset), unit));
      const members = this.program.best({ rows, auxiliaries, maximize: termsOf(rounded), atLeast });
      if (!members) return;
      const value = this.objective.valueOf(members);
      if (value >= hunt.target) [hunt.found, hunt.target] = [members, value + 1n];
      bound = sum(auxiliaries.setBy(members).map((variable) => rounded[variable]));
      if (isDone() || offset + bound * unit < hunt.target) return;
      rows.push(otherThan(members));
    }
    const leading = termsOf(coefficients.map((coefficient) => coefficient / unit));
    const rests = coefficients.map((coefficient) => coefficient % unit);
    const mostRest = this.mostOf(rests);
    for (let level = bound; level >= 0n && offset + level * unit + mostRest >= hunt.target && !isDone(); level--) {
      this.search(hunt, [...rows, { terms: leading, min: Number(level) }], rests, offset + level * unit);
    }
  }

  /** The common divisor where that is enough. Otherwise a power of ten, which keeps decimal near-ties together. */
  private unitFor(coefficients: readonly bigint[]): bigint {
    const largest = coefficients.reduce(greatest);
    const needed = greatest(
      ceilDivide(largest, MOST_COEFFICIENT),
      ceilDivide(this.mostOf(coefficients), MOST_OBJECTIVE),
    );
    const divisor = greatest(1n, gcdOf(coefficients));
    if (divisor >= needed) return divisor;
    return needed <= 10n ? needed : 10n ** BigInt(String(needed - 1n).length);
  }

  private mostOf(coefficients: readonly bigint[]): bigint {
    return sum(coefficients.toSorted(descending).slice(0, this.form.mostSet));
  }
}

/** A y ≤ Σx for each ballot. Every row and objective here grows with y, so it is as large as it may be. */
function coverageForm(election: Election): LinearForm {
  const { approvals, weights, candidates } = election;
  const ballots = range(weights.length).filter((ballot) => approvals.sizeOf(ballot) > 0);
  const y = (i: number): number => candidates.length + i;
  return {
    coefficients: [...candidates.map(() => 0n), ...ballots.map((ballot) => weights[ballot])],
    mostSet: ballots.length,
    auxiliaries: {
      count: ballots.length,
      rows: ballots.map((ballot, i) => coveredRow(approvals.at(ballot), y(i))),
      setBy(members) {
        const hits = hitsOf(election, members);
        return [...members, ...ballots.flatMap((ballot, i) => (hits[ballot] > 0 ? [y(i)] : []))];
      },
    },
  };
}
