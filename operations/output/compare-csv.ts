import type { AnyCompareAnswer } from '../../openapi/compare.js';
import { toCsv, type CsvValue } from './csv.js';

const FIGURES = ['approvals', 'approvals_lost', 'represented', 'total_weight', 'pav_score'];

const BUDGET_FIGURES = ['cost', 'approvals', 'unrepresented', 'better_off', 'worse_off', 'total_weight'];

/** A row for each rule. */
export function compareCsv(answer: AnyCompareAnswer): string {
  const axioms = new Set(answer.results.flatMap(({ axioms = {} }) => Object.keys(axioms)));
  if (answer.election.budget !== undefined) return toCsv(compareRows(answer), compareColumns([...axioms], true));
  const hasTerms = answer.results.some(({ terms }) => terms);
  const ofBoard = [...(hasTerms ? ['terms'] : []), ...(answer.vacant === undefined ? [] : ['vacant'])];
  return toCsv(compareRows(answer), [...compareColumns([...axioms]), ...ofBoard]);
}

export function compareColumns(axioms: readonly string[], isBudget = false): string[] {
  if (isBudget)
    return [
      'budget',
      'rule',
      'axiom',
      'status',
      'finished',
      'members',
      'gains',
      'loses',
      ...BUDGET_FIGURES,
      ...axioms,
      'message',
    ];
  return ['k', 'rule', 'status', 'finished', 'members', 'gains', 'loses', ...FIGURES, ...axioms, 'message'];
}

export function compareRows({ election, results, vacant }: AnyCompareAnswer): Record<string, CsvValue>[] {
  return results.map((result) => ({
    k: election.k,
    budget: election.budget,
    rule: result.rule,
    axiom: result.axiom,
    cost: result.cost,
    unrepresented: result.unrepresented,
    better_off: result.betterOff,
    worse_off: result.worseOff,
    status: result.status,
    finished: result.finished,
    members: result.members?.join('; '),
    gains: result.gains?.join('; '),
    loses: result.loses?.join('; '),
    approvals: result.approvals,
    approvals_lost: result.approvalsLost,
    represented: result.represented,
    total_weight: election.totalWeight,
    pav_score: result.pavScore,
    ...Object.fromEntries(Object.entries(result.axioms ?? {}).map(([axiom, holds]) => [axiom, holds ?? 'unknown'])),
    message: result.message,
    terms: result.terms && result.members?.map((id) => result.terms?.[id]).join('; '),
    vacant,
  }));
}
