import type { Claim } from '../proofs/claim.js';
import type { Election } from '../election/election.js';
import type { Objective } from '../rules/objective.js';
import { BlocCuts } from './bloc-cuts.js';
import { Lessons } from './lessons.js';
import { LpRelaxation } from './lp-relaxation.js';

/**
 * What the searches of one election share: a warm LP, with the cuts that hold for every question. The objective
 * steers it towards good committees of k. Without one, it looks for small groups.
 */
export class Engine {
  readonly relaxation: LpRelaxation;
  readonly blocs?: BlocCuts;
  readonly lessons = new Lessons();
  /** The search whose own rows are in the LP. */
  private currentSearch?: object;

  constructor(
    readonly election: Election,
    readonly axiom: Claim['axiom'],
    readonly objective: Objective | undefined,
  ) {
    this.relaxation = new LpRelaxation(election, objective);
    this.blocs = axiom === 'none' ? undefined : new BlocCuts(election, axiom);
  }

  /** In rough nanoseconds, and the same on any machine. */
  get work(): number {
    return this.relaxation.work + (this.blocs?.work ?? 0);
  }

  /** True if the LP served another search until now. */
  switchTo(search: object): boolean {
    if (this.currentSearch === search) return false;
    this.relaxation.forgetQuestion();
    this.currentSearch = search;
    return true;
  }

  dispose(): void {
    this.relaxation.dispose();
  }
}
