import type { Deadline } from '../deadline.js';
import type { Engine } from '../solver/engine.js';
import { BranchAndCut, type BranchAndCutOptions } from '../solver/search.js';
import type { Group } from './group.js';

/** Refutes one size after another by branch and cut, a case at a time, so that it can take turns with other methods. */
export class SizeRefuter {
  private search?: BranchAndCut;

  constructor(
    private readonly engine: Engine,
    private readonly deadline: Deadline,
    private readonly onHint: BranchAndCutOptions['onHint'],
    private readonly onRound?: BranchAndCutOptions['onRound'],
  ) {}

  /** The share of the present size that the LP's bound leaves open. */
  get gap(): number {
    return this.search ? this.search.firstGap / Math.max(1, this.search.question.claim.size ?? 0) : 1;
  }

  /** Works on whether a group as small as the lower bound exists. Returns the same object until that is settled. */
  step(group: Group): Group {
    const { engine, deadline, onHint, onRound } = this;
    const size = group.lowerBound;
    if (this.search?.question.claim.size !== size)
      this.search = new BranchAndCut(engine, { size, deadline, onHint, onRound });
    this.search.step();
    if (!this.search.isDone) return group;
    const members = this.search.question.found;
    return members ? { ...group, members } : { ...group, lowerBound: size + 1 };
  }
}
