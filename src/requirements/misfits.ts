import { say } from '../../messages/message.js';
import type { Election } from '../election/election.js';
import { unprocessable } from '../input-error.js';
import { BUDGET_RULE_NAMES, isBudgetRule, takesIncrement } from '../rules/budget-rules.js';
import { DEFAULT_RULE, RULES } from '../rules/index.js';
import { AXIOM } from './pointers.js';

type CommitteeFields = { rule?: string; axiom?: string; method?: string } & Partial<
  Record<'balance' | 'maximize' | 'terms' | 'increment', unknown>
>;

/** Refuses what speaks of seats in a budget's `committee`, and what speaks of money beside k. */
export function refuseMisfits({ budget }: Election, committee: CommitteeFields): void {
  const { rule, axiom, method = 'auto', increment } = committee;
  if (rule !== undefined && budget && !isBudgetRule(rule))
    throw unprocessable('seats-only', '/committee/rule', say('rule-for-seats', { rule, rules: BUDGET_RULE_NAMES }));
  if (rule !== undefined && !budget && rule !== DEFAULT_RULE && !Object.hasOwn(RULES, rule))
    throw unprocessable('budget-only', '/committee/rule', say('rule-for-budgets', { rule }));
  if (increment !== undefined && !takesIncrement(rule ?? ''))
    throw unprocessable('unused-option', '/committee/increment', say('increment-unused'));
  if (!budget) return;
  if (axiom === 'ejr+') throw unprocessable('seats-only', AXIOM, say('axiom-for-seats'));
  const field =
    (['balance', 'maximize', 'terms'] as const).find((name) => committee[name] !== undefined) ??
    (method !== 'auto' && 'method');
  if (field) throw unprocessable('seats-only', `/committee/${field}`, say('seats-only', { field }));
}
