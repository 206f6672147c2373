import type { CompareAnswer } from '../../openapi/compare.js';
import { toCsv, type CsvValue } from './csv.js';

const FIGURES = ['approvals', 'approvals_lost', 'represented', 'total_weight', 'pav_score'];

/** A row for each rule. */
export function compareCsv(answer: CompareAnswer): string {
  const axioms = new Set(answer.results.flatMap(({ axioms = {} }) => Object.keys(axioms)));
  const hasTerms = answer.results.some(({ terms }) => terms);
  const ofBoard = [...(hasTerms ? ['terms'] : []), ...(answer.vacant === undefined ? [] : ['vacant'])];
  return toCsv(compareRows(answer), [...compareColumns([...axioms]), ...ofBoard]);
}

export function compareColumns(axioms: readonly string[]): string[] {
  return ['k', 'rule', 'status', 'finished', 'members', 'gains', 'loses', ...FIGURES, ...axioms, 'message'];
}

export function compareRows({ election, results, vacant }: CompareAnswer): Record<string, CsvValue>[] {
  return results.map((result) => ({
    k: election.k,
    rule: result.rule,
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
