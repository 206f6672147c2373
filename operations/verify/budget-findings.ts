import { say } from '../../messages/message.js';
import { prose, warning, type Warning } from '../../messages/worded.js';
import type { Finding } from '../../openapi/verify.js';
import { BUDGET_AXIOMS, shortestBloc, type ShortBloc } from '../../src/axioms/budget-audit.js';
import { ceilDivide } from '../../src/arithmetic.js';
import { formatMoney, type BudgetElection } from '../../src/election/budget.js';
import { formatFraction } from '../../src/election/decimal.js';
import { formatWeight, type Candidate } from '../../src/election/election.js';
import { unprocessable } from '../../src/input-error.js';
import { describeBloc } from './findings.js';

const MILLION = 1_000_000n;

type BudgetAxiom = (typeof BUDGET_AXIOMS)[number];

/** The audits that a request asks for, which must be those for a budget. */
export function budgetAxiomsOf(names: readonly string[] = BUDGET_AXIOMS): BudgetAxiom[] {
  const other = names.findIndex((name) => !BUDGET_AXIOMS.includes(name as BudgetAxiom));
  if (other >= 0)
    throw unprocessable('seats-only', `/axioms/${other}`, say('audit-for-seats', { axiom: names[other] }));
  return BUDGET_AXIOMS.filter((axiom) => names.includes(axiom));
}

export function judgeFunding(election: BudgetElection, funded: readonly Candidate[], axiom: BudgetAxiom): Finding {
  const { budget, total } = election;
  const bloc = shortestBloc(election, funded, axiom);
  const holding = {
    holds: true,
    ...prose(say('audit-holds', { title: say('audit-title', { axiom, acronym: axiom.toUpperCase() }) })),
  };
  if (!bloc) return { ...holding, margin: { share: 0, weight: '0', level: 1, candidate: null } };
  const figures = figuresOf(election, bloc);
  const part = bloc.weight * budget.amount * MILLION;
  const claim = (bloc.worth + budget.costs[bloc.candidate]) * total;
  // The share is rounded away from 1, so that it never contradicts the verdict.
  const share = Number(bloc.deserves ? ceilDivide(part, claim) : part / claim) / Number(MILLION);
  const margin = { share, weight: figures.weight, level: 1, candidate: figures.candidate };
  if (!bloc.deserves) return { ...holding, margin };
  const witness = { level: 1, candidates: [figures.candidate], ...describeBloc(election, bloc.ballots) };
  return { holds: false, ...prose(say('audit-budget-bloc', figures)), witness, margin };
}

/** Says so if a budget's result is not fair. */
export function fairnessWarnings(election: BudgetElection, funded: readonly Candidate[]): Warning[] {
  const withNothing = shortestBloc(election, funded, 'jr');
  if (withNothing?.deserves) {
    const { candidate, weight, part, cost } = figuresOf(election, withNothing);
    return [warning(say('budget-fails-jr', { candidate, weight, part, cost }), 'fails-jr')];
  }
  const short = shortestBloc(election, funded, 'ejr+');
  return short?.deserves ? [warning(say('budget-fails-ejr-plus', figuresOf(election, short)), 'fails-ejr-plus')] : [];
}

function figuresOf(
  election: BudgetElection,
  { candidate, weight, worth }: ShortBloc,
): Record<'candidate' | 'weight' | 'worth' | 'part' | 'cost', string> {
  const { budget, total, candidates } = election;
  return {
    candidate: candidates[candidate].id,
    weight: formatWeight(election, weight),
    worth: formatMoney(budget, worth),
    part: formatFraction(weight * budget.amount, total * 10n ** BigInt(budget.places), 'up'),
    cost: formatMoney(budget, budget.costs[candidate]),
  };
}
