// The rule and the requirements that come with a file. The page follows all of them, or says that it cannot.
import { say, type Message } from '../messages/message.js';
import type { CandidateDetails } from '../src/election/input.js';
import { isBudgetRule } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE, RULES } from '../src/rules/index.js';
import type { ImportedElection } from './settings.js';

export const suitsKind = (rule: string, forBudget: boolean): boolean =>
  forBudget ? isBudgetRule(rule) : rule === DEFAULT_RULE || Object.hasOwn(RULES, rule);

/** A budget's rule and limits say nothing about seats, nor the other way round. */
export function statesOtherKind({ k, budget }: ImportedElection, forBudget: boolean): boolean {
  return forBudget ? k !== undefined : k === undefined && budget !== undefined;
}

/** Why the page's controls cannot hold all that the file's `committee` says, if so. */
export function faultInBylaws(
  election: ImportedElection,
  candidates: readonly CandidateDetails[],
  forBudget: boolean,
): Message | undefined {
  const {
    rule,
    axiom,
    maximize,
    balance,
    terms,
    minSupport,
    constraints = [],
    include = [],
    exclude = [],
  } = election.committee ?? {};
  const hasRequirements =
    constraints.length + include.length + exclude.length > 0 || (balance ?? terms ?? minSupport) !== undefined;
  if (statesOtherKind(election, forBudget)) return hasRequirements ? say('page-bylaws-other-kind') : undefined;
  const hasOtherFields = forBudget
    ? axiom === 'ejr+' || (maximize ?? balance ?? terms) !== undefined
    : constraints.some(({ minCost, maxCost }) => (minCost ?? maxCost) !== undefined);
  if (hasOtherFields || (rule && !suitsKind(rule, forBudget))) return say('page-bylaws-other-kind');
  if (rule && maximize) return say('page-bylaws-two-rules');
  const byId = new Map(candidates.map((one) => [String(one.id), one]));
  const excluded = new Set(exclude.map(String));
  const stranger = [...include, ...exclude].map(String).find((id) => !byId.has(id));
  if (stranger !== undefined) return say('page-bylaws-stranger', { id: stranger });
  const barred = include.map(String).find((id) => excluded.has(id) || byId.get(id)?.withdrawn || byId.get(id)?.sitting);
  return barred === undefined ? undefined : say('page-bylaws-barred', { id: barred });
}
