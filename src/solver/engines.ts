import type { Claim } from '../proofs/claim.js';
import type { Election } from '../election/election.js';
import { av } from '../rules/av.js';
import type { Objective } from '../rules/objective.js';
import { Engine } from './engine.js';

/** The engines of one election. Later questions find them warm, and they are freed together. */
export class Engines {
  private readonly all: Engine[] = [];
  private approvals?: Objective;

  private constructor(readonly election: Election) {}

  static lend<T>(election: Election, work: (engines: Engines) => T): T {
    const engines = new Engines(election);
    try {
      return work(engines);
    } finally {
      for (const engine of engines.all) engine.dispose();
    }
  }

  /**
   * Where any committee will do, approvals steer the search. Without that, the cuts would close in very slowly.
   * Under a budget, the cost does that.
   */
  forCommittees(axiom: Claim['axiom'], objective?: Objective): Engine {
    if (this.election.budget) return this.forGroups(axiom);
    return this.engine(axiom, objective ?? (this.approvals ??= av(this.election)));
  }

  forGroups(axiom: Claim['axiom']): Engine {
    return this.engine(axiom, undefined);
  }

  private engine(axiom: Claim['axiom'], objective: Objective | undefined): Engine {
    const known = this.all.find((engine) => engine.axiom === axiom && engine.objective === objective);
    return known ?? this.all[this.all.push(new Engine(this.election, axiom, objective)) - 1];
  }
}
