import type { Deadline } from '../deadline.js';
import { isBudget, type BudgetElection } from '../election/budget.js';
import type { Candidate, Election } from '../election/election.js';
import { dropping } from '../requirements/amend.js';
import { regionsWithin } from '../requirements/balance.js';
import { minimalConflict, type Conflict } from '../requirements/conflict.js';
import { Headcount } from '../requirements/headcount.js';
import { reapplyMinimum } from '../requirements/minimum.js';
import { BALANCE } from '../requirements/pointers.js';
import {
  axiomRequirement,
  hasRoomFor,
  holding,
  limitsOf,
  type Requirement,
  type Requirements,
  type SeatLimit,
} from '../requirements/requirements.js';
import { Engines } from '../solver/engines.js';
import { BranchAndCut } from '../solver/search.js';
import { shrinkToRepresentatives } from './representatives.js';
import { extendFrom } from './extend.js';
import { asExtension, type Extension } from './refill.js';
import { completeWithinBudget, fits } from './within-budget.js';

/**
 * The committees that meet the requirements, with the least imbalance of those that do. Each question throws
 * `OutOfTime` rather than guess.
 */
export class Allowed {
  readonly election: Election;
  /** The most even committee seen so far that meets the requirements. It stands when time runs out. */
  known?: Extension & { imbalance: number };

  constructor(
    readonly engines: Engines,
    readonly requirements: Requirements,
    readonly deadline: Deadline,
    start: Extension | null,
  ) {
    this.election = engines.election;
    if (start) this.keep(start);
  }

  /** Makes `known` as even as can be. False if no committee meets the requirements. */
  findMostEven(): boolean {
    const keep = (members: Candidate[] | null): boolean =>
      members !== null && this.keep({ members, representatives: members });
    if (!this.known && !keep(this.any([limitsOf(this.requirements.hard)]))) return false;
    while (this.known?.imbalance && keep(this.any(this.regions(this.known.imbalance - 1))));
    return true;
  }

  /** The limits on an allowed committee, once for each way to be even enough. */
  regions(imbalance = this.known?.imbalance ?? 0): SeatLimit[][] {
    return regionsWithin(this.election, this.requirements, imbalance);
  }

  /** An allowed committee that holds these members, or null. `guess` is an earlier one, which may still do in part. */
  holding(members: readonly Candidate[], guess?: readonly Candidate[]): Extension | null {
    const { election, requirements, deadline } = this;
    if (isBudget(election)) return asExtension(this.fundingBeside(election, members, guess));
    // Counting settles most refusals, and a greedy attempt most of the rest.
    const regions = this.regions().filter((limits) => hasRoomFor(limits, members, election.k));
    if (regions.length === 0) return null;
    deadline.check();
    const quick = extendFrom(election, requirements, members, deadline);
    if (quick && new Headcount(election, requirements, quick.members).imbalance <= (this.known?.imbalance ?? 0))
      return quick;
    const found = this.any(regions.map((limits) => [...limits, holding(members)]));
    return (
      found && { members: found, representatives: shrinkToRepresentatives(election, requirements, found, members) }
    );
  }

  private fundingBeside(
    election: BudgetElection,
    funded: readonly Candidate[],
    guess?: readonly Candidate[],
  ): Candidate[] | null {
    const { requirements, engines, deadline } = this;
    const limits = limitsOf(requirements.hard);
    const engine = engines.forCommittees(requirements.axiom);
    const held = new Set([...funded, ...requirements.included]);
    if (!fits(election, limits, held) || engine.lessons.ruleOut(held)) return null;
    deadline.check();
    const builtOn = (projects?: readonly Candidate[]): Candidate[] | null =>
      completeWithinBudget(election, requirements, funded, projects);
    const quick = builtOn(guess) ?? (guess && builtOn());
    if (quick) return quick;
    const search: BranchAndCut = new BranchAndCut(engine, {
      limits: [...limits, holding(funded)],
      deadline,
      onHint: (favourites) => (search.question.found = builtOn(favourites) ?? undefined),
    });
    return search.run();
  }

  conflict(): Conflict {
    const { axiom, hard } = this.requirements;
    const fairness = axiomRequirement(axiom);
    const all = axiom === 'none' ? hard : [fairness, ...hard];
    if (this.election.minimum) return minimalConflict(all, (kept) => this.canHoldUnderMinimum(all, kept), false);
    return minimalConflict(
      all,
      (kept) => this.any([limitsOf(kept)], kept.includes(fairness) ? axiom : 'none') !== null,
    );
  }

  private canHoldUnderMinimum(all: readonly Requirement[], kept: readonly Requirement[]): boolean {
    const dropped = new Set([BALANCE, ...all.filter((one) => !kept.includes(one)).map(({ pointer }) => pointer)]);
    const { election, requirements } = reapplyMinimum(
      this.election,
      dropping(this.requirements, dropped, 'none', this.election.k),
    );
    return Engines.lend(election, (engines) => new Allowed(engines, requirements, this.deadline, null).findMostEven());
  }

  private any(regions: readonly SeatLimit[][], axiom = this.requirements.axiom): Candidate[] | null {
    for (const limits of regions) {
      const found = new BranchAndCut(this.engines.forCommittees(axiom), { limits, deadline: this.deadline }).run();
      if (found) return found;
    }
    return null;
  }

  private keep({ representatives, members }: Extension): true {
    this.known = {
      representatives,
      members,
      imbalance: new Headcount(this.election, this.requirements, members).imbalance,
    };
    return true;
  }
}
