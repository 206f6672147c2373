import type { Deadline } from '../deadline.js';
import type { Election } from '../election/election.js';
import { av, sav } from './av.js';
import { equalShares } from './equal-shares.js';
import type { Objective } from './objective.js';
import { phragmms } from './phragmms.js';
import type { Count } from './ranking.js';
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
  readonly count: (election: Election, deadline: Deadline) => Count;
}

/** What the API, the command, the page and the manual say of a rule. */
export interface RuleFacts {
  readonly title: string;
  readonly summary: string;
  /** The strongest axiom that it always satisfies, under the Hare quota and with no requirements. */
  readonly guarantee: 'jr' | 'pjr' | 'pjr+' | 'ejr+' | null;
}

/** The rules that a request can name. */
export const RULES = {
  av: {
    title: 'Most votes',
    summary: 'The candidates with the most approvals win.',
    guarantee: null,
    merit: 'approvals',
    objective: av,
  },
  sav: {
    title: 'Satisfaction approval voting',
    summary: 'Each ballot is split equally among the candidates that it approves, and the largest totals win.',
    guarantee: null,
    merit: 'approvals',
    objective: sav,
  },
  pav: {
    title: 'Proportional approval voting (PAV)',
    summary:
      'The committee with the most points wins. A ballot gives 1 point for its first member, 1/2 for its second, 1/3 for its third, and so on.',
    guarantee: 'ejr+',
    merit: 'proportional',
    objective: (election) => thiele(election, PAV),
  },
  slav: {
    title: 'Sainte-Laguë approval voting',
    summary:
      'The committee with the most points wins. A ballot gives 1 point for its first member, 1/3 for its second, 1/5 for its third, and so on.',
    guarantee: 'jr',
    merit: 'proportional',
    objective: (election) => thiele(election, SLAV),
  },
  cc: {
    title: 'Chamberlin–Courant',
    summary: 'The committee wins that gives the most voters at least one member whom they approve.',
    guarantee: 'jr',
    merit: 'coverage',
    objective: (election) => thiele(election, CC),
  },
  seqpav: {
    title: 'Sequential PAV',
    summary:
      'Each seat goes to the candidate with the most votes, where a ballot counts 1/2 once it has one member, 1/3 once it has two, and so on.',
    guarantee: null,
    merit: 'proportional',
    count: (election) => new SequentialThiele(election, PAV),
  },
  seqslav: {
    title: 'Sequential Sainte-Laguë',
    summary:
      'Each seat goes to the candidate with the most votes, where a ballot counts 1/3 once it has one member, 1/5 once it has two, and so on.',
    guarantee: null,
    merit: 'proportional',
    count: (election) => new SequentialThiele(election, SLAV),
  },
  seqcc: {
    title: 'Sequential Chamberlin–Courant',
    summary: 'Each seat goes to the candidate with the most supporters who approve no member yet.',
    guarantee: 'jr',
    merit: 'coverage',
    count: seqCC,
  },
  seqphragmen: {
    title: 'Sequential Phragmén',
    summary:
      'A seat is a load that its supporters share. Each goes to the candidate whose supporters would then carry the least.',
    guarantee: 'pjr+',
    merit: 'proportional',
    count: seqPhragmen,
  },
  'equal-shares': {
    title: 'Equal Shares',
    summary:
      'The voters get equal shares of the price of all seats, and buy whoever costs each supporter least. Sequential Phragmén fills any seats that are left.',
    guarantee: 'ejr+',
    merit: 'proportional',
    count: (election, deadline) => equalShares(election, deadline, 'seqphragmen'),
  },
  'equal-shares-with-av-completion': {
    title: 'Equal Shares, completed by most votes',
    summary:
      'The voters get equal shares of the price of all seats, and buy whoever costs each supporter least. The most approved fill any seats that are left.',
    guarantee: 'ejr+',
    merit: 'proportional',
    count: (election, deadline) => equalShares(election, deadline, 'av'),
  },
  phragmms: {
    title: 'Phragmms',
    summary:
      'Each ballot backs the members that it approves, as evenly as can be. A seat goes to the candidate whose supporters could best spare the backing for another member.',
    guarantee: 'pjr',
    merit: 'proportional',
    count: phragmms,
  },
} satisfies Record<string, RuleFacts & (OptimizingRule | SequentialRule)>;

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

export function factsOf(name: RuleName | typeof DEFAULT_RULE): RuleFacts {
  if (name !== DEFAULT_RULE) return RULES[name];
  return {
    title: 'Smallest justifying group, then sequential PAV',
    summary:
      'The fewest candidates who represent every large bloc sit first, and sequential PAV fills the other seats.',
    guarantee: 'jr',
  };
}
