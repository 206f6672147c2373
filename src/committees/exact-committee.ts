import { ascending } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import type { Candidate, Election } from '../election/election.js';
import { countRow, type Row } from '../solver/model.js';
import { regionsWithin, type Region } from '../requirements/balance.js';
import { minimalConflict, type Conflict } from '../requirements/conflict.js';
import { shrinkToCore } from './core.js';
import { extendFrom } from './extend.js';
import { Headcount } from '../requirements/headcount.js';
import { objectiveFor, type Objective } from '../rules/objective.js';
import { Optimizer } from './optimizer.js';
import { Program, rowsOf } from './program.js';
import type { Extension } from './refill.js';
import { limitsOf, type Requirements } from '../requirements/requirements.js';
import type { Finder } from './tie-break.js';

interface Incumbent {
  members: readonly Candidate[];
  imbalance: number;
  value: bigint;
}

/** The exact questions about a committee, in the order of their rank. Each throws `OutOfTime` rather than guess. */
export class ExactCommittee {
  /** The best committee seen so far, which stands when time runs out. */
  incumbent?: Incumbent;
  private readonly approvals: Objective;
  private readonly steered: Optimizer;
  private readonly program: Program;
  private readonly limitRows: Row[];

  constructor(
    private readonly election: Election,
    private readonly requirements: Requirements,
    private readonly deadline: Deadline,
  ) {
    this.approvals = objectiveFor(election, 'approvals');
    this.program = new Program(election, requirements.levels, deadline, (members) => this.offer(members));
    this.steered = new Optimizer(this.program, this.approvals);
    this.limitRows = rowsOf(limitsOf(requirements.hard));
  }

  /** Takes a set of k that satisfies the axiom. */
  offer(members: readonly Candidate[]): void {
    const { breach, imbalance } = new Headcount(this.election, this.requirements, members);
    const best = this.incumbent;
    if (breach > 0 || (best && imbalance > best.imbalance)) return;
    const value = this.objective.valueOf(members);
    if (!best || imbalance < best.imbalance || value > best.value) {
      this.incumbent = { members: members.toSorted(ascending), imbalance, value };
    }
  }

  /** The least imbalance of any committee within the requirements, or null when there is no such committee. */
  leastImbalance(): number | null {
    if (!this.incumbent && !this.steered.any(this.limitRows)) return null;
    for (let imbalance = 0; ; imbalance++) {
      if (imbalance === this.incumbent?.imbalance) return imbalance;
      if (this.regions(imbalance).some((region) => this.steered.any(this.rowsIn(region)))) return imbalance;
    }
  }

  /** Proves the best value at the least imbalance, and returns a way to find committees that have it. */
  maximize(imbalance: number): Finder {
    const optimizer = new Optimizer(this.program, this.objective);
    const regions = this.regions(imbalance).map((region) => this.rowsIn(region));
    for (const rows of regions) optimizer.best(rows, this.known.value + 1n);
    const { value } = this.known;
    return (more) => firstOf(regions, (rows) => optimizer.reaching([...rows, ...more], value));
  }

  /** A committee within the requirements and the imbalance that holds these members. */
  complete(members: readonly Candidate[], imbalance: number): Extension | null {
    const { election, requirements, deadline } = this;
    const seated = new Set(members);
    const seatsLeft = this.election.k - members.length;
    const limits = limitsOf(this.requirements.hard);
    // Counting settles most refusals, and spares a call to GLPK for each.
    const possible = this.regions(imbalance).filter((region) =>
      [...limits, ...region].every(({ candidates, min = 0, max = Infinity }) => {
        const count = candidates.filter((candidate) => seated.has(candidate)).length;
        return count <= max && count + seatsLeft >= min;
      }),
    );
    if (possible.length === 0) return null;
    deadline.check();
    const quick = extendFrom(election, requirements, members, deadline);
    if (quick && new Headcount(election, requirements, quick.members).imbalance <= imbalance) return quick;
    const held = countRow(members, { min: members.length });
    const found = firstOf(possible, (region) => this.steered.any([...this.rowsIn(region), held]));
    return found && { members: found, core: shrinkToCore(election, requirements, found, members) };
  }

  conflict(): Conflict {
    const { election, requirements, deadline } = this;
    const withoutAxiom = new Optimizer(new Program(election, 0, deadline), this.approvals);
    return minimalConflict([requirements.axiom, ...requirements.hard], (kept) => {
      const optimizer = kept.includes(requirements.axiom) ? this.steered : withoutAxiom;
      return optimizer.any(rowsOf(limitsOf(kept))) !== null;
    });
  }

  private get objective(): Objective {
    return this.requirements.objective ?? this.approvals;
  }

  get known(): Incumbent {
    if (!this.incumbent) throw new Error('leastImbalance() must find a committee first');
    return this.incumbent;
  }

  private regions(imbalance: number): Region[] {
    return regionsWithin(this.election, this.requirements, imbalance);
  }

  private rowsIn(region: Region): Row[] {
    return [...this.limitRows, ...rowsOf(region)];
  }
}

function firstOf<T>(items: readonly T[], find: (item: T) => Candidate[] | null): Candidate[] | null {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return null;
}
