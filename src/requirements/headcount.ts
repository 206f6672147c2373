import type { Candidate, Election } from '../election/election.js';
import { limitsOf, sittingByClass, type Requirements, type SeatLimit } from './requirements.js';

/** How a changing set of members stands against the limits on seats and the balance. */
export class Headcount {
  /** Seats above a `max`, and below a `min`, over all limits. */
  excess = 0;
  shortfall = 0;
  private readonly limits: readonly SeatLimit[];
  /** The limits come first, then the classes to balance. */
  private readonly counts: Int32Array;
  private readonly countedIn: number[][];
  private readonly kinds: string[] = [];
  /** How many classes have each number of seats. With the fields below, it keeps the balance up to date in O(1). */
  private readonly classesWith: number[];
  private most = 0;
  private fewest = 0;
  private seats = 0;
  private squares = 0;

  constructor(election: Election, requirements: Requirements, members: readonly Candidate[] = []) {
    this.limits = limitsOf(requirements.hard);
    const sets = [...this.limits.map(({ candidates }) => candidates), ...requirements.classes];
    this.counts = new Int32Array(sets.length);
    this.classesWith = [requirements.classes.length];
    this.countedIn = election.candidates.map(() => []);
    sets.forEach((set, i) => set.forEach((candidate) => this.countedIn[candidate].push(i)));
    for (const { min = 0 } of this.limits) this.shortfall += min;
    sittingByClass(requirements).forEach((sitting, i) => {
      for (let seats = 0; seats < sitting; seats++) this.moveClass(seats, seats + 1);
      this.counts[this.limits.length + i] = sitting;
    });
    for (const member of members) this.add(member);
  }

  get breach(): number {
    return this.excess + this.shortfall;
  }

  /** The most seats of a class less the fewest. */
  get imbalance(): number {
    return this.most - this.fewest;
  }

  /** A multiple of the classes' variance. It falls on steps towards balance that leave the imbalance as it is. */
  get spread(): number {
    return (this.counts.length - this.limits.length) * this.squares - this.seats ** 2;
  }

  add(candidate: Candidate, change: 1 | -1 = 1): void {
    for (const i of this.countedIn[candidate]) {
      const before = this.counts[i];
      const after = (this.counts[i] += change);
      if (i >= this.limits.length) {
        this.moveClass(before, after);
        continue;
      }
      const { min = 0, max = Infinity } = this.limits[i];
      this.excess += Math.max(0, after - max) - Math.max(0, before - max);
      this.shortfall += Math.max(0, min - after) - Math.max(0, min - before);
    }
  }

  swap(leaving: Candidate, joining: Candidate): void {
    this.add(leaving, -1);
    this.add(joining);
  }

  /** Whether the swap would meet every limit, with at most this imbalance. */
  allows(leaving: Candidate, joining: Candidate, imbalance: number): boolean {
    this.swap(leaving, joining);
    const allowed = this.breach === 0 && this.imbalance <= imbalance;
    this.swap(joining, leaving);
    return allowed;
  }

  /** The requirements cannot tell two candidates of a kind apart. */
  kindOf(candidate: Candidate): string {
    return (this.kinds[candidate] ??= this.countedIn[candidate].join());
  }

  private moveClass(before: number, after: number): void {
    const isVacated = --this.classesWith[before] === 0;
    this.classesWith[after] = (this.classesWith[after] ?? 0) + 1;
    if (after > this.most || (isVacated && before === this.most)) this.most = after;
    if (after < this.fewest || (isVacated && before === this.fewest)) this.fewest = after;
    this.seats += after - before;
    this.squares += after ** 2 - before ** 2;
  }
}
