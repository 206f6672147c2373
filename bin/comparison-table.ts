import type { AnyCompareAnswer } from '../openapi/compare.js';
import { compareColumns, compareRows } from '../operations/output/compare-csv.js';
import { toCsv, type CsvValue } from '../operations/output/csv.js';
import { AXIOMS } from '../src/axioms/audit.js';
import { BUDGET_AXIOMS } from '../src/axioms/budget-audit.js';
import { write } from './terminal.js';

export function auditsFor(isBudget: boolean, asked: readonly string[] | undefined): string[] {
  return [...new Set(asked ?? (isBudget ? BUDGET_AXIOMS : AXIOMS))];
}

/** The CSV of many comparisons. The first answer decides whether its columns are those of seats or of budgets. */
export class ComparisonTable {
  private readonly axioms: readonly string[] | undefined;
  private isOfBudgets: boolean | undefined;
  private hasHeader = false;
  private waiting: Record<string, CsvValue>[] = [];

  constructor(axioms: readonly string[] | undefined) {
    this.axioms = axioms;
  }

  takes({ election }: AnyCompareAnswer): boolean {
    return this.isOfBudgets === undefined || this.isOfBudgets === (election.budget !== undefined);
  }

  add(file: string, answer: AnyCompareAnswer): void {
    this.isOfBudgets = answer.election.budget !== undefined;
    this.waiting.push(...compareRows(answer).map((row) => ({ file, ...row })));
    this.flush();
  }

  addFailure(file: string, k: number | undefined, message: string): void {
    this.waiting.push({ file, k, status: 'error', message });
    if (this.hasHeader) this.flush();
  }

  flush(): void {
    const { isOfBudgets = false } = this;
    const columns = ['file', ...compareColumns(auditsFor(isOfBudgets, this.axioms), isOfBudgets)];
    write(toCsv(this.waiting, columns).slice(this.hasHeader ? toCsv([], columns).length : 0));
    this.hasHeader = true;
    this.waiting = [];
  }
}
