import type { Election } from '../election/election.js';
import { av, sav } from './av.js';
import type { Objective } from './objective.js';
import { score } from './score.js';
import { CC, PAV, SLAV, thiele } from './thiele.js';

/** Elects the best committee as a whole. `merit` names what wins a seat. */
export interface OptimizingRule {
  readonly merit: 'approvals' | 'proportional' | 'coverage' | 'score';
  readonly objective: (election: Election) => Objective;
}

/** The rules that a request can name. */
export const RULES = {
  av: { merit: 'approvals', objective: av },
  sav: { merit: 'approvals', objective: sav },
  pav: { merit: 'proportional', objective: (election) => thiele(election, PAV) },
  slav: { merit: 'proportional', objective: (election) => thiele(election, SLAV) },
  cc: { merit: 'coverage', objective: (election) => thiele(election, CC) },
} satisfies Record<string, OptimizingRule>;

/** What `maximize` can name. */
export const MAXIMIZED = {
  approvals: RULES.av,
  coverage: RULES.cc,
  score: { merit: 'score', objective: score },
} satisfies Record<string, OptimizingRule>;

/** The paper's way: a smallest justifying group, and then sequential PAV. */
export const DEFAULT_RULE = 'justifying-group';

export type RuleName = keyof typeof RULES;
export type MaximizedName = keyof typeof MAXIMIZED;

export const RULE_NAMES = Object.keys(RULES) as RuleName[];
export const MAXIMIZED_NAMES = Object.keys(MAXIMIZED) as MaximizedName[];
