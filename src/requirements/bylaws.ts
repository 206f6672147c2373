import type { Election } from '../election/election.js';
import { unprocessable } from '../input-error.js';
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
import type { Warning } from '../wording.js';
import { AXIOM } from './pointers.js';
import { readRequirements } from './read.js';
import type { Requirements, RequirementsInput } from './requirements.js';

export const COMMITTEE_METHODS = ['auto', 'extend', 'ilp'] as const;

/** A request's `committee`, as a caller writes it. */
export interface BylawsInput extends RequirementsInput {
  rule?: RuleName | typeof DEFAULT_RULE;
  maximize?: MaximizedName;
  method?: (typeof COMMITTEE_METHODS)[number];
}

/** What an optimizing rule, or `maximize`, asks for. */
export interface Goal extends Pick<OptimizingRule, 'merit'> {
  readonly name: OptimizingName | MaximizedName;
  readonly objective: Objective;
}

/** All that decides a committee beside the ballots: the rule, and the requirements that it works under. */
export interface Bylaws {
  readonly rule: NonNullable<BylawsInput['rule']>;
  readonly goal?: Goal;
  readonly sequential?: SequentialRule;
  readonly method: NonNullable<BylawsInput['method']>;
  readonly requirements: Requirements;
}

export function readBylaws(election: Election, input: BylawsInput): { bylaws: Bylaws; warnings: Warning[] } {
  refuseClashes(input);
  const { rule = DEFAULT_RULE, maximize, method = 'auto', axiom = defaultAxiom(rule) } = input;
  const { requirements, warnings } = readRequirements(election, { ...input, axiom });
  const goalOf = (name: Goal['name'], { merit, objective }: OptimizingRule): Goal => ({
    name,
    merit,
    objective: objective(election),
  });
  const bylaws = { rule, method, requirements };
  if (rule === DEFAULT_RULE)
    return { bylaws: { goal: maximize && goalOf(maximize, MAXIMIZED[maximize]), ...bylaws }, warnings };
  if (isOptimizing(rule)) return { bylaws: { goal: goalOf(rule, RULES[rule]), ...bylaws }, warnings };
  return { bylaws: { sequential: RULES[rule], ...bylaws }, warnings };
}

/** A named rule gives its own answer unless an axiom is asked for. */
export function defaultAxiom(rule: Bylaws['rule']): Requirements['axiom'] {
  return rule === DEFAULT_RULE ? 'jr' : 'none';
}

/** Whether the winners depend on the justifying group. Any other count only starts from it, so a quick one will do. */
export function isGroupDecisive({ method, goal, sequential }: Bylaws): boolean {
  return method === 'extend' || !(goal ?? sequential);
}

function refuseClashes({ rule, maximize, method = 'auto', axiom }: BylawsInput): void {
  const isNamed = rule !== undefined && rule !== DEFAULT_RULE;
  if (rule && maximize) {
    throw unprocessable(
      'rule-and-maximize',
      '/committee/maximize',
      '"rule" and "maximize" each decide who wins. Remove one of them.',
    );
  }
  if (isNamed && method !== 'auto') {
    throw unprocessable(
      'unused-option',
      '/committee/method',
      `The rule "${rule}" is always counted exactly. Remove "method".`,
    );
  }
  if (!isNamed && axiom === 'none') {
    const message =
      'Only a named rule works without an axiom. Set "rule", for example to "av" for most votes, or remove "axiom".';
    throw unprocessable('axiom-needed', AXIOM, message);
  }
}
