import type { AnyRuleResult } from '../../openapi/compare.js';
import { descending, range, sum } from '../../src/arithmetic.js';
import { worthsOf } from '../../src/axioms/budget-audit.js';
import { costOf, formatMoney, isBudget, type BudgetElection } from '../../src/election/budget.js';
import { formatWeight, type Candidate, type Election } from '../../src/election/election.js';
import { weightOfAll } from '../../src/election/tally.js';
import { av } from '../../src/rules/av.js';
import type { Objective } from '../../src/rules/objective.js';
import { CC, PAV, thiele } from '../../src/rules/thiele.js';

type Measurer = (members: readonly Candidate[]) => Partial<AnyRuleResult>;

/** The figures by which results are set side by side. */
export function measurer(election: Election, baseline: readonly Candidate[]): Measurer {
  return isBudget(election) ? ofBudget(election, baseline) : ofSeats(election);
}

function ofSeats(election: Election): Measurer {
  const approvals = av(election);
  const coverage = thiele(election, CC);
  const pav = thiele(election, PAV);
  const most = sum(approvals.linear.toSorted(descending).slice(0, election.k));
  return (members) => {
    const worth = (objective: Objective): string => objective.format(objective.valueOf(members));
    return {
      approvals: worth(approvals),
      approvalsLost: approvals.format(most - approvals.valueOf(members)),
      represented: worth(coverage),
      pavScore: worth(pav),
    };
  };
}

function ofBudget(election: BudgetElection, baseline: readonly Candidate[]): Measurer {
  const approvals = av(election);
  const before = worthsOf(election, baseline);
  return (funded) => {
    const worths = worthsOf(election, funded);
    const weigh = (holds: (ballot: number) => boolean): string =>
      formatWeight(election, weightOfAll(election, range(worths.length).filter(holds)));
    return {
      cost: formatMoney(election.budget, costOf(election.budget, funded)),
      approvals: approvals.format(approvals.valueOf(funded)),
      represented: weigh((ballot) => worths[ballot] > 0n),
      unrepresented: weigh((ballot) => worths[ballot] === 0n),
      betterOff: weigh((ballot) => worths[ballot] > before[ballot]),
      worseOff: weigh((ballot) => worths[ballot] < before[ballot]),
    };
  };
}
