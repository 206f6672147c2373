import { say } from '../../messages/message.js';
import type { Warning } from '../../messages/worded.js';
import { addIfNew } from '../collections.js';
import { readAmount } from '../election/amount.js';
import type { Election } from '../election/election.js';
import type { AmountInput } from '../election/input.js';
import { unprocessable } from '../input-error.js';
import { DEFAULT_LIMITS } from '../limits.js';
import { BUDGET_RULES, DEFAULT_BUDGET_RULE, isBudgetRule, type BudgetRuleName } from '../rules/budget-rules.js';
import {
  DEFAULT_RULE,
  isOptimizing,
  MAXIMIZED,
  RULES,
  type MaximizedName,
  type OptimizingRule,
  type OptimizingName,
  type RuleName,
  type SequentialRule,
} from '../rules/index.js';
import type { Objective } from '../rules/objective.js';

import { refuseMisfits } from './misfits.js';
import { AXIOM } from './pointers.js';
import { readRequirements } from './read.js';
import type { Requirements, RequirementsInput } from './requirements.js';

export const COMMITTEE_METHODS = ['auto', 'extend', 'ilp'] as const;

/** A request's `committee`, as a caller writes it. */
export interface BylawsInput extends RequirementsInput {
  rule?: RuleName | BudgetRuleName | typeof DEFAULT_RULE;
  increment?: AmountInput;
  maximize?: MaximizedName;
  method?: (typeof COMMITTEE_METHODS)[number];
  terms?: readonly Term[];
}

export interface Term {
  readonly name: string;
  readonly seats: number;
}

/** What an optimizing rule, or `maximize`, asks for. */
export interface Goal extends Pick<OptimizingRule, 'merit'> {
  readonly name: OptimizingName | MaximizedName;
  readonly objective: Objective;
}

/** The ways to pick one of the allowed committees. */
type ElectionProcedure =
  /** A named rule that fills one seat in each round. */
  | { kind: 'sequential'; sequential: SequentialRule; goal?: never }
  /** A named rule that scores whole committees, or `maximize`. */
  | { kind: 'optimizing'; goal: Goal }
  /** The default rule: a smallest justifying group, and then sequential PAV. */
  | { kind: 'group-first'; goal?: never }
  /** The method "ilp": whom the axiom needs of the most approved committee, and then sequential PAV. */
  | { kind: 'most-approved-first'; goal?: never }
  /** The method "extend", which keeps the group and does not search. */
  | { kind: 'extend'; goal?: Goal };

/** All that decides a committee beside the ballots: the rule, and the requirements that it works under. */
export type Bylaws = Readonly<
  ElectionProcedure & { rule: NonNullable<BylawsInput['rule']>; requirements: Requirements; terms?: readonly Term[] }
>;

export function readBylaws(election: Election, input: BylawsInput): { bylaws: Bylaws; warnings: Warning[] } {
  refuseMisfits(election, input);
  if (!election.budget) refuseClashes(input);
  const {
    rule = election.budget ? DEFAULT_BUDGET_RULE : DEFAULT_RULE,
    axiom = defaultAxiom(input.rule ?? DEFAULT_RULE),
  } = input;
  const { requirements, warnings } = readRequirements(election, { ...input, axiom });
  return {
    bylaws: { rule, requirements, terms: readTerms(election, input), ...procedureOf(election, rule, input) },
    warnings,
  };
}

export function readTerms(election: Election, { terms }: BylawsInput): readonly Term[] | undefined {
  if (!terms) return undefined;
  const { k } = election.minimum?.nominated ?? election;
  const seats = terms.reduce((total, term) => total + term.seats, 0);
  if (seats !== k) throw unprocessable('invalid-terms', '/committee/terms', say('terms-not-k', { seats, k }));
  const names = new Set<string>();
  const repeated = terms.findIndex(({ name }) => !addIfNew(names, name));
  if (repeated < 0) return terms;
  throw unprocessable(
    'invalid-terms',
    `/committee/terms/${repeated}/name`,
    say('terms-repeated', { name: terms[repeated].name }),
  );
}

/** The same bylaws for the election after some candidates withdrew or were struck. */
export function bylawsIn(election: Election, bylaws: Bylaws): Bylaws {
  return bylaws.goal ? { ...bylaws, goal: goalNamed(election, bylaws.goal.name) } : bylaws;
}

function procedureOf(
  election: Election,
  name: Bylaws['rule'],
  { maximize, method, increment = 1 }: BylawsInput,
): ElectionProcedure {
  if (election.budget && isBudgetRule(name)) {
    const step = readAmount(increment, DEFAULT_LIMITS, () => '/committee/increment');
    return { kind: 'sequential', sequential: BUDGET_RULES[name].rule(step) };
  }
  // Any other rule for a budget has been refused.
  const rule = name as RuleName | typeof DEFAULT_RULE;
  if (rule !== DEFAULT_RULE && !isOptimizing(rule)) return { kind: 'sequential', sequential: RULES[rule] };
  const goalName = rule === DEFAULT_RULE ? maximize : rule;
  const goal = goalName && goalNamed(election, goalName);
  if (method === 'extend') return { kind: 'extend', goal };
  if (goal) return { kind: 'optimizing', goal };
  return { kind: method === 'ilp' ? 'most-approved-first' : 'group-first' };
}

const GOALS = { ...RULES, ...MAXIMIZED };

function goalNamed(election: Election, name: Goal['name']): Goal {
  return { name, merit: GOALS[name].merit, objective: GOALS[name].objective(election) };
}

/** A named rule gives its own answer unless an axiom is asked for. */
export function defaultAxiom(rule: Bylaws['rule']): Requirements['axiom'] {
  return rule === DEFAULT_RULE ? 'jr' : 'none';
}

/** Whether the winners depend on the justifying group. Any other count only starts from it, so a quick one will do. */
export function isGroupDecisive({ kind }: Bylaws): boolean {
  return kind !== 'sequential' && kind !== 'optimizing';
}

function refuseClashes({ rule, maximize, method = 'auto', axiom }: BylawsInput): void {
  const isNamed = rule !== undefined && rule !== DEFAULT_RULE;
  if (rule && maximize) throw unprocessable('rule-and-maximize', '/committee/maximize', say('rule-and-maximize'));
  if (isNamed && method !== 'auto')
    throw unprocessable('unused-option', '/committee/method', say('method-under-named-rule', { rule }));
  if (!isNamed && axiom === 'none') throw unprocessable('axiom-needed', AXIOM, say('axiom-needed'));
}
