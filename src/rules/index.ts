import { rules as english } from '../../messages/en/published/rules.js';
import { say, type Message, type MessageCode } from '../../messages/message.js';
import type { Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import { av, sav } from './av.js';
import { equalShares } from './equal-shares.js';
import type { Objective } from './objective.js';
import { phragmms } from './phragmms.js';
import type { Share } from './purses.js';
import type { SequentialCount } from './ranking.js';
import { score } from './score.js';
import { seqCC } from './seqcc.js';
import { seqPhragmen } from './seqphragmen.js';
import { SequentialThiele } from './sequential-thiele.js';
import { CC, PAV, SLAV, thiele } from './thiele.js';

/** What wins a seat. */
export type Merit = 'approvals' | 'proportional' | 'coverage' | 'score';

/** Elects the best committee as a whole. */
export interface OptimizingRule {
  readonly merit: Merit;
  readonly objective: (election: Election) => Objective;
}

/** Fills one seat in each round. */
export interface SequentialRule {
  readonly merit: Merit;
  readonly count: (election: Election, deadline: Deadline) => SequentialCount;
  /** Whether its counts can have an `endsAt`. */
  readonly mayEndEarly?: boolean;
  /** Under Equal Shares for a budget: the money with which a unit of weight starts. Finding it may take long. */
  readonly share?: (election: Election, deadline: Deadline) => Share;
}

export interface Guaranteed {
  /** The strongest axiom that it always satisfies, under the Hare quota and with no requirements. */
  readonly guarantee: 'jr' | 'pjr' | 'pjr+' | 'ejr+' | null;
}

/** The rules that a request can name. Each has a title and a summary in `messages/en/rules.ts`. */
export const RULES = {
  av: {
    guarantee: null,
    merit: 'approvals',
    objective: av,
  },
  sav: {
    guarantee: null,
    merit: 'approvals',
    objective: sav,
  },
  pav: {
    guarantee: 'ejr+',
    merit: 'proportional',
    objective: (election) => thiele(election, PAV),
  },
  slav: {
    guarantee: 'jr',
    merit: 'proportional',
    objective: (election) => thiele(election, SLAV),
  },
  cc: {
    guarantee: 'jr',
    merit: 'coverage',
    objective: (election) => thiele(election, CC),
  },
  seqpav: {
    guarantee: null,
    merit: 'proportional',
    count: (election) => new SequentialThiele(election, PAV),
  },
  seqslav: {
    guarantee: null,
    merit: 'proportional',
    count: (election) => new SequentialThiele(election, SLAV),
  },
  seqcc: {
    guarantee: 'jr',
    merit: 'coverage',
    count: seqCC,
  },
  seqphragmen: {
    guarantee: 'pjr+',
    merit: 'proportional',
    count: seqPhragmen,
  },
  'equal-shares': {
    guarantee: 'ejr+',
    merit: 'proportional',
    count: (election, deadline) => equalShares(election, deadline, 'seqphragmen'),
  },
  'equal-shares-with-av-completion': {
    guarantee: 'ejr+',
    merit: 'proportional',
    count: (election, deadline) => equalShares(election, deadline, 'av'),
  },
  phragmms: {
    guarantee: 'pjr',
    merit: 'proportional',
    count: phragmms,
  },
} satisfies Record<string, Guaranteed & (OptimizingRule | SequentialRule)>;

/** What `maximize` can name. */
export const MAXIMIZED = {
  approvals: RULES.av,
  coverage: RULES.cc,
  score: { merit: 'score', objective: score },
} satisfies Record<string, OptimizingRule>;

/** The paper's way. */
export const DEFAULT_RULE = 'justifying-group';

export type RuleName = keyof typeof RULES;
export type OptimizingName = {
  [Name in RuleName]: (typeof RULES)[Name] extends OptimizingRule ? Name : never;
}[RuleName];
export type MaximizedName = keyof typeof MAXIMIZED;

export const RULE_NAMES = Object.keys(RULES) as RuleName[];
export const OPTIMIZING_NAMES = RULE_NAMES.filter(isOptimizing);
export const MAXIMIZED_NAMES = Object.keys(MAXIMIZED) as MaximizedName[];

export function isOptimizing(name: RuleName): name is OptimizingName {
  return 'objective' in RULES[name];
}

/** The rules of seats and of budgets alike. */
type Titled<Code = MessageCode> = Code extends `rule-title-${infer Name}` ? Name : never;

export function titleOf(name: Titled): Message {
  return say(`rule-title-${name}`);
}

export function summaryOf(name: RuleName | typeof DEFAULT_RULE): Message {
  return say(`rule-summary-${name}`);
}

/** What the API and the manual say of a rule, in English. */
export function factsOf(name: RuleName | typeof DEFAULT_RULE): Guaranteed & { title: string; summary: string } {
  return {
    title: english[`rule-title-${name}`],
    summary: english[`rule-summary-${name}`],
    guarantee: name === DEFAULT_RULE ? 'jr' : RULES[name].guarantee,
  };
}
