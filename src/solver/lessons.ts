import { greatest, least, sum } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import type { Bound } from '../proofs/bound.js';

const MOST_KEPT = 100;

/**
 * Rows that every justifying set within the budget meets, from earlier searches. The rounds of a count and its recounts
 * ask much the same, so these refuse most projects with no look at the ballots.
 */
export class Lessons {
  /** Each row with the most that any set can make of it, the newest first. */
  private readonly rows: { most: bigint; coefficients: readonly bigint[] }[] = [];

  learn({ constant, coefficients }: Bound): void {
    const most = constant + sum(coefficients.map((value) => greatest(0n, value)));
    if (this.rows.unshift({ most, coefficients }) > MOST_KEPT) this.rows.pop();
  }

  /** True only if no justifying set within the budget holds these projects. */
  ruleOut(projects: ReadonlySet<Candidate>): boolean {
    return this.rows.some(({ most, coefficients }) => {
      let left = most;
      for (const project of projects) left += least(0n, coefficients[project]);
      return left < 0n;
    });
  }
}
