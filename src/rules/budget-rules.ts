import { remembered } from '../collections.js';
import type { Deadline } from '../deadline.js';
import type { BudgetElection } from '../election/budget.js';
import type { Decimal } from '../election/decimal.js';
import type { Election } from '../election/election.js';
import { raisedShare, type RaisedShare } from './add1.js';
import { byApprovals } from './av.js';
import { equalShares } from './equal-shares.js';
import type { SequentialRule } from './index.js';
import { equalShareOf } from './purses.js';
import type { SequentialCount } from './ranking.js';

export const DEFAULT_BUDGET_RULE = 'greedy';

/** The rules for a budget. Each goes in rounds, and the two of Add1 take an `increment`. */
export const BUDGET_RULES = {
  greedy: { guarantee: null, rule: () => ({ merit: 'approvals', count: byApprovals }) },
  'greedy-no-skip': { guarantee: null, rule: () => ({ merit: 'approvals', count: greedyNoSkip, mayEndEarly: true }) },
  'equal-shares-with-av-completion': {
    guarantee: 'ejr+',
    rule: () => purchasing((election) => ({ share: equalShareOf(election), isRoomForAll: false }), true),
  },
  'equal-shares-add1': {
    guarantee: 'ejr+',
    rule: (increment) => purchasing((election, deadline) => raisedShare(election, increment, false, deadline), false),
  },
  'equal-shares-add1u': {
    guarantee: 'ejr+',
    rule: (increment) => purchasing((election, deadline) => raisedShare(election, increment, true, deadline), true),
  },
} satisfies Record<string, { guarantee: 'ejr+' | null; rule: (increment: Decimal) => SequentialRule }>;

export type BudgetRuleName = keyof typeof BUDGET_RULES;

export const BUDGET_RULE_NAMES = Object.keys(BUDGET_RULES) as BudgetRuleName[];

export const isBudgetRule = (name: string): name is BudgetRuleName => Object.hasOwn(BUDGET_RULES, name);

export const takesIncrement = (name: string): boolean => name === 'equal-shares-add1' || name === 'equal-shares-add1u';

/** Most votes, until the best project costs more than is left. */
function greedyNoSkip(election: Election): SequentialCount {
  const { amount, costs } = (election as BudgetElection).budget;
  let left = amount;
  return {
    ...byApprovals(election),
    seat: (project) => (left -= costs[project]),
    isFixed: () => false,
    endsAt: (project) => costs[project] > left,
  };
}

/** Equal Shares from the share that `find` gives. No requirement changes that share, so recounts reuse it. */
function purchasing(
  find: (election: BudgetElection, deadline: Deadline) => RaisedShare,
  isCompleted: boolean,
): SequentialRule {
  const known = new WeakMap<Election, RaisedShare>();
  const raised = (election: Election, deadline: Deadline): RaisedShare =>
    remembered(known, election, () => find(election as BudgetElection, deadline));
  return {
    merit: 'proportional',
    mayEndEarly: !isCompleted,
    share: (election, deadline) => raised(election, deadline).share,
    count(election, deadline) {
      const { share, isRoomForAll } = raised(election, deadline);
      const count = equalShares(election, deadline, 'av', share);
      return isCompleted || isRoomForAll
        ? count
        : { ...count, endsAt: (project) => count.standing(project).completion !== undefined };
    },
  };
}
