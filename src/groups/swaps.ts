import { ascending } from '../arithmetic.js';
import { isJustifying } from '../election/coverage.js';
import type { Candidate } from '../election/election.js';
import { positionsIn } from '../election/lists.js';
import { Random } from '../random.js';
import type { RoundedCover } from './rounded-cover.js';

/**
 * Local search for a smaller group. It keeps one member fewer than the best group has, and swaps the cheapest
 * member for the best gainer. Rows that stay violated weigh more each time, which drives it out of local optima.
 */
export class Swaps {
  private readonly members: number[] = [];
  /** For each ballot, how many members it approves, and the sum of their columns: the member itself, if only one. */
  private readonly hits: Int32Array;
  private readonly holders: Int32Array;
  /** For each column, its uncovered support. */
  private readonly uncovered: Int32Array;
  /** For each member, the support of each column that nobody else covers. */
  private readonly sole: Int32Array[] = [];
  private readonly penalties: Float64Array;
  private readonly movedAt: Float64Array;
  private readonly shared: Int32Array;
  private readonly gains: Float64Array;
  private readonly random = new Random(1);
  private moves = 0;
  private work = 0;

  constructor(
    private readonly cover: RoundedCover,
    public best: readonly Candidate[],
    start = best,
  ) {
    const { columns, ballots, deficits, supports, dominance, election } = cover;
    this.hits = new Int32Array(ballots.length);
    this.holders = new Int32Array(ballots.length);
    this.uncovered = new Int32Array(columns.length);
    this.uncovered.set(supports);
    this.penalties = new Float64Array(deficits.length).fill(1);
    this.movedAt = new Float64Array(columns.length).fill(-Infinity);
    this.shared = new Int32Array(columns.length);
    this.gains = new Float64Array(columns.length);
    const [places, dominators] = [positionsIn(columns, election.candidates.length), new Map(dominance)];
    for (const column of new Set(start.map((member) => places[dominators.get(member) ?? member])))
      if (column >= 0) this.add(column);
  }

  /** Makes one move, and returns the work that it took, in rough nanoseconds. */
  step(): number {
    const before = this.work;
    this.moves++;
    if (this.violated().length === 0) this.record();
    if (this.members.length > 0) this.remove(this.cheapest());
    if (this.members.length < this.best.length - 1) this.add(this.bestGainer());
    for (const row of this.violated()) this.penalties[row]++;
    return this.work - before + 500;
  }

  private record(): void {
    const group = this.members.map((column) => this.cover.columns[column]).sort(ascending);
    this.work += this.cover.election.approvals.items.length;
    if (group.length < this.best.length && isJustifying(this.cover.election, group)) this.best = group;
  }

  private violated(): number[] {
    const { slacks } = this.cover;
    const rows: number[] = [];
    for (let row = 0; row < slacks.length; row++) if (this.uncovered[row] > slacks[row]) rows.push(row);
    return rows;
  }

  /** The newest member stays, or the last move would be undone. */
  private cheapest(): number {
    const { members, uncovered, penalties } = this;
    const { slacks } = this.cover;
    let [cheapest, least] = [members[0], Infinity];
    for (let i = 0; i < members.length - 1; i++) {
      const sole = this.sole[members[i]];
      let cost = 0;
      for (let row = 0; row < slacks.length; row++) {
        const deficit = uncovered[row] + sole[row] - slacks[row];
        if (deficit > 0) cost += penalties[row] * Math.min(deficit, sole[row]);
      }
      if (cost < least) [cheapest, least] = [members[i], cost];
    }
    this.work += 2 * members.length * slacks.length;
    return cheapest;
  }

  private bestGainer(): number {
    const { gains, shared, hits, movedAt } = this;
    const { supporters, slacks, weights } = this.cover;
    gains.fill(0);
    for (const row of this.violated()) {
      for (let j = supporters.starts[row], end = supporters.starts[row + 1]; j < end; j++) {
        const ballot = supporters.items[j];
        if (hits[ballot] === 0) this.credit(shared, ballot, weights[ballot]);
      }
      const [deficit, penalty] = [this.uncovered[row] - slacks[row], this.penalties[row]];
      for (let column = 0; column < gains.length; column++) {
        gains[column] += penalty * Math.min(deficit, shared[column]);
        shared[column] = 0;
      }
      this.work += 2 * (gains.length + supporters.sizeOf(row));
    }
    for (const member of this.members) gains[member] = -Infinity;
    const tabuSince = this.moves - this.random.below(3);
    for (let column = 0; column < gains.length; column++)
      if (movedAt[column] >= tabuSince) gains[column] = Math.min(-1, gains[column]);
    let best = 0;
    for (let column = 1; column < gains.length; column++) {
      if (gains[column] > gains[best] || (gains[column] === gains[best] && movedAt[column] < movedAt[best]))
        best = column;
    }
    return best;
  }

  private add(column: number): void {
    const { hits, holders } = this;
    const { supporters, weights, columns } = this.cover;
    const sole = (this.sole[column] ??= new Int32Array(columns.length));
    this.members.push(column);
    for (let j = supporters.starts[column], end = supporters.starts[column + 1]; j < end; j++) {
      const ballot = supporters.items[j];
      if (hits[ballot] === 0) this.credit(sole, ballot, weights[ballot]);
      else if (hits[ballot] === 1) this.credit(this.sole[holders[ballot]], ballot, -weights[ballot]);
      hits[ballot]++;
      holders[ballot] += column;
    }
    for (let c = 0; c < sole.length; c++) this.uncovered[c] -= sole[c];
  }

  private remove(column: number): void {
    const { hits, holders } = this;
    const { supporters, weights } = this.cover;
    const sole = this.sole[column];
    this.members.splice(this.members.indexOf(column), 1);
    this.movedAt[column] = this.moves;
    for (let j = supporters.starts[column], end = supporters.starts[column + 1]; j < end; j++) {
      const ballot = supporters.items[j];
      holders[ballot] -= column;
      if (--hits[ballot] === 1) this.credit(this.sole[holders[ballot]], ballot, weights[ballot]);
    }
    for (let c = 0; c < sole.length; c++) this.uncovered[c] += sole[c];
    sole.fill(0);
  }

  private credit(support: Int32Array, ballot: number, weight: number): void {
    const { starts, items } = this.cover.approvals;
    const end = starts[ballot + 1];
    for (let i = starts[ballot]; i < end; i++) support[items[i]] += weight;
    this.work += 12 + end - starts[ballot];
  }
}
