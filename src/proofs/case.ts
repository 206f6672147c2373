import { ascending } from '../arithmetic.js';
import type { Candidate } from '../election/election.js';
import { twinsIn } from '../election/twins.js';
import { isEarlier, type Claim } from './claim.js';

export const [OPEN, SEATED, BARRED] = [0, 1, -1];

/** For each candidate, the twin just before and just after it in the tie order, or −1. */
export interface TwinOrder {
  readonly earlier: Int32Array;
  readonly later: Int32Array;
}

/**
 * A part of the sets that a claim speaks of: those with all the seated candidates and none of the barred.
 * Twins whom the claim cannot tell apart sit in their tie order, since any other set does as well that way.
 */
export class Case {
  private constructor(
    readonly twins: TwinOrder,
    readonly states: Int8Array,
    /** Infinite where the sets may have any size. */
    public seatsLeft: number,
    private openCount: number,
    private isContradicted = false,
  ) {}

  /** All the sets. A limit that leaves no choice is applied at once. */
  static of(claim: Claim): Case {
    const m = claim.election.candidates.length;
    const whole = new Case(twinOrderOf(claim), new Int8Array(m), claim.size ?? Infinity, m);
    for (const { candidates, min, max } of claim.limits) {
      if (max === 0) for (const candidate of candidates) whole.fix(candidate, BARRED);
      if (min === candidates.length) for (const candidate of candidates) whole.fix(candidate, SEATED);
    }
    return whole;
  }

  get isAnySize(): boolean {
    return this.seatsLeft === Infinity;
  }

  get isEmpty(): boolean {
    return this.isContradicted || this.seatsLeft < 0 || (this.seatsLeft > this.openCount && !this.isAnySize);
  }

  get hasOneSet(): boolean {
    return this.seatsLeft === 0 || this.seatsLeft === this.openCount || this.openCount === 0;
  }

  /** The candidates in this state, in tie order. */
  all(state: number): Candidate[] {
    const found: Candidate[] = [];
    for (let c = 0; c < this.states.length; c++) if (this.states[c] === state) found.push(c);
    return found;
  }

  earliestSet(): Candidate[] {
    return [...this.all(SEATED), ...this.all(OPEN).slice(0, this.seatsLeft)].sort(ascending);
  }

  hasEarlierThan(members: readonly Candidate[]): boolean {
    return isEarlier(this.earliestSet(), members);
  }

  with(candidate: Candidate, state: number): Case {
    const part = new Case(this.twins, this.states.slice(), this.seatsLeft, this.openCount, this.isContradicted);
    part.fix(candidate, state);
    return part;
  }

  /** Seats a candidate with its earlier twins, or bars it with its later ones. */
  fix(candidate: Candidate, state: number): void {
    const next = state === SEATED ? this.twins.earlier : this.twins.later;
    for (let c = candidate; c >= 0 && this.states[c] !== state; c = next[c]) {
      if (this.states[c] !== OPEN) return void (this.isContradicted = true);
      this.states[c] = state;
      this.openCount--;
      if (state === SEATED) this.seatsLeft--;
    }
  }
}

function twinOrderOf({ election, limits, objective }: Claim): TwinOrder {
  const twins = twinsIn(election);
  const marks = twins.map(({ length, 0: first }, c) => (length > 1 ? `${first} ${objective?.linear[c]}` : ''));
  limits.forEach(({ candidates }, i) => candidates.forEach((c) => marks[c] && (marks[c] += ` ${i}`)));
  const [earlier, later] = [new Int32Array(twins.length).fill(-1), new Int32Array(twins.length).fill(-1)];
  const lastWith = new Map<string, Candidate>();
  marks.forEach((mark, candidate) => {
    const last = lastWith.get(mark);
    if (last !== undefined) [earlier[candidate], later[last]] = [last, candidate];
    if (mark) lastWith.set(mark, candidate);
  });
  return { earlier, later };
}
