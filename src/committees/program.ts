import { descending, range } from '../arithmetic.js';
import { violations, type UnservedGroup } from '../axioms/ejr-plus.js';
import { reliefFor } from '../axioms/relief.js';
import type { Deadline } from '../deadline.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { coverCut } from '../solver/cuts.js';
import { solve } from '../solver/glpk.js';
import { countRow, evaluate, isWithin, type Row, type Term } from '../solver/model.js';
import type { SeatLimit } from '../requirements/requirements.js';

const CUTS_PER_ROUND = 30;

/** The variables past the candidates, where an objective needs some. */
export interface Auxiliaries {
  readonly count: number;
  readonly rows: readonly Row[];
  /** All the variables that a committee sets to 1. */
  setBy(members: readonly Candidate[]): readonly number[];
}

export const NO_AUXILIARIES: Auxiliaries = { count: 0, rows: [], setBy: (members) => members };

export interface Query {
  readonly rows: readonly Row[];
  readonly maximize: readonly Term[];
  readonly auxiliaries: Auxiliaries;
  /** Committees whose objective is lower are of no interest. */
  readonly atLeast?: number;
}

export function rowsOf(limits: readonly SeatLimit[]): Row[] {
  return limits.map(({ candidates, min, max }) => countRow(candidates, { min, max }));
}

/** Cuts off this one committee. */
export function otherThan(members: readonly Candidate[]): Row {
  return countRow(members, { max: members.length - 1 });
}

/**
 * Committees of k on GLPK, with a variable for each candidate. The axiom enters as cuts, and only where an answer
 * breaks it, so the model does not grow with the voters. Every answer is checked in exact arithmetic.
 */
export class Program {
  private readonly cuts: Row[] = [];

  /** With `levels` of 0 there is no axiom. `onFound` hears of each checked committee, even one that time cut short. */
  constructor(
    readonly election: Election,
    private readonly levels: number,
    private readonly deadline: Deadline,
    private readonly onFound: (members: Candidate[]) => void = () => undefined,
  ) {}

  /** The best committee, or null when it is proved that there is none. */
  best({ rows, maximize, auxiliaries, atLeast = -Infinity }: Query): Candidate[] | null {
    const { election, deadline } = this;
    const binaries = election.candidates.length;
    const fixed = [countRow(range(binaries), { min: election.k, max: election.k }), ...rows, ...auxiliaries.rows];
    for (;;) {
      const answer = solve(
        { binaries, fractions: auxiliaries.count, rows: [...fixed, ...this.cuts], maximize },
        deadline,
      );
      if (!answer) return null;
      const members = answer.chosen;
      const set = new Set(auxiliaries.setBy(members));
      const fits = fixed.every((row) => isWithin(evaluate(row.terms, set), row));
      if (fits && answer.optimal && evaluate(maximize, set) < atLeast) return null;
      const broken = violations(election, members, this.levels);
      if (fits && broken.length === 0) this.onFound(members);
      if (!answer.optimal) deadline.expire();
      if (fits && broken.length === 0) return members;
      if (!fits) fixed.push(otherThan(members));
      this.addCuts(members, broken);
    }
  }

  private addCuts(members: readonly Candidate[], broken: UnservedGroup[]): void {
    const { election } = this;
    const deficit = ({ weight, level }: UnservedGroup): bigint => weight - slackFor(election, level);
    const worst = broken.sort((a, b) => descending(deficit(a), deficit(b))).slice(0, CUTS_PER_ROUND);
    for (const group of worst) {
      const { reliefs, deficit } = reliefFor(election, members, group);
      this.cuts.push(coverCut(reliefs, deficit));
    }
  }
}
