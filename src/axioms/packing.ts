import { range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';

/** A variable outside the basis. Its entries are one for each row, and then its reduced cost. */
interface NonbasicColumn {
  variable: number;
  entries: bigint[];
}

/**
 * The linear program "maximize Σx, where Ax ≤ 1 and x ≥ 0", for columns of A that arrive one by one. It is a simplex
 * in whole numbers (Edmonds, 1967): every figure is a numerator over `denominator`, and nothing is ever rounded.
 * The variables below `rows` are the slacks.
 */
export class Packing {
  denominator = 1n;
  private readonly basis: number[];
  private readonly columns: NonbasicColumn[] = [];
  private values: bigint[];

  constructor(private readonly rows: number) {
    this.basis = range(rows);
    this.values = [...this.basis.map(() => 1n), 0n];
  }

  get optimum(): bigint {
    return this.values[this.rows];
  }

  /** The x of each column, in the order of their arrival. */
  solution(): bigint[] {
    const solution = this.columns.map(() => 0n);
    this.basis.forEach((variable, row) => {
      if (variable >= this.rows) solution[variable - this.rows] = this.values[row];
    });
    return solution;
  }

  /** The dual of each row. They add up to the optimum. */
  duals(): bigint[] {
    const duals = this.basis.map(() => 0n);
    for (const { variable, entries } of this.columns) if (variable < this.rows) duals[variable] = entries[this.rows];
    return duals;
  }

  /** Adds a column, which has a positive entry and no negative one, and finds the new optimum. */
  add(column: readonly bigint[], deadline: Deadline): void {
    const { rows, columns, denominator } = this;
    const entries = [
      ...this.basis.map((variable) => (variable < rows ? column[variable] * denominator : 0n)),
      -denominator,
    ];
    for (const slack of columns.filter(({ variable }) => variable < rows)) {
      slack.entries.forEach((entry, row) => (entries[row] += entry * column[slack.variable]));
    }
    columns.push({ variable: rows + columns.length, entries });
    for (;;) {
      const gainful = columns.filter(({ entries }) => entries[rows] < 0n);
      if (gainful.length === 0) return;
      let entering = gainful.reduce((a, b) => (b.entries[rows] < a.entries[rows] ? b : a));
      // Steps that gain nothing follow Bland's rule, so they cannot cycle.
      if (this.values[this.leavingRow(entering)] === 0n)
        entering = gainful.reduce((a, b) => (b.variable < a.variable ? b : a));
      this.pivot(entering, this.leavingRow(entering), deadline);
    }
  }

  private leavingRow({ entries }: NonbasicColumn): number {
    const { values, basis } = this;
    return range(this.rows)
      .filter((row) => entries[row] > 0n)
      .reduce((best, row) => {
        const lead = values[best] * entries[row] - values[row] * entries[best];
        return lead > 0n || (lead === 0n && basis[row] < basis[best]) ? row : best;
      });
  }

  private pivot(entering: NonbasicColumn, row: number, deadline: Deadline): void {
    const { denominator } = this;
    const { entries, variable } = entering;
    const eliminated = (old: bigint[]): bigint[] => {
      deadline.check();
      return old.map((entry, i) => (i === row ? entry : (entry * entries[row] - entries[i] * old[row]) / denominator));
    };
    for (const column of this.columns) if (column !== entering) column.entries = eliminated(column.entries);
    this.values = eliminated(this.values);
    entering.entries = entries.map((entry, i) => (i === row ? denominator : -entry));
    entering.variable = this.basis[row];
    this.basis[row] = variable;
    this.denominator = entries[row];
  }
}
