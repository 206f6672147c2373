// All that the officer can set, and what a file or a record sets for them.
import type { AnyJustifyRequest } from '../openapi/justify.js';
import type { KnownRule } from '../openapi/rules.js';
import type { CommitteeSettings } from '../report/demands.js';
import { percentageOfShare } from '../report/percentage.js';
import { plainDecimal } from '../src/election/decimal.js';
import { isCostTitle } from '../src/formats/money.js';
import { defaultAxiom } from '../src/requirements/bylaws.js';
import { DEFAULT_BUDGET_RULE, isBudgetRule, type BudgetRuleName } from '../src/rules/budget-rules.js';
import { DEFAULT_RULE } from '../src/rules/index.js';
import { amountAsText } from './amounts.js';

/** An election as it was read, with any rule and requirements that came with it. */
export type ImportedElection = AnyJustifyRequest;

export interface DraftLimit {
  attribute: string;
  /** Undefined for each value. */
  value?: string;
  min: string;
  max: string;
  minCost?: string;
  maxCost?: string;
}

export interface DraftTerm {
  name: string;
  seats: string;
}

/** The settings that a file may state. An empty text means no choice. */
export interface StatedSettings {
  k: string;
  budget: string;
  currency: string;
  quota: 'hare' | 'droop';
  emptyBallots: 'count' | 'ignore';
  maxApprovals: string;
  maxBallotCost: string;
  lots: string;
  rule: KnownRule | BudgetRuleName;
  axiom: 'none' | 'jr' | 'ejr+';
  increment: string;
  maximize: '' | 'approvals' | 'coverage' | 'score';
  limits: DraftLimit[];
  balance?: CommitteeSettings['balance'];
  atLeast: string;
  abovePercent: string;
  aboveCandidate: string;
  terms: DraftTerm[];
  /** These have no control, and bear only on the default rule for seats. */
  search?: Pick<AnyJustifyRequest, 'algorithm' | 'delta' | 'group'> & Pick<CommitteeSettings, 'method'>;
}

/** Whether the files are likely those of a budget. A cost that could not be read is still in its column. */
export function seemsBudget({ k, budget, candidates = [], committee: { rule } = {} }: ImportedElection): boolean {
  const isCost = ([title, value]: [string, unknown]): boolean => isCostTitle(title) && /\d/.test(String(value));
  const hasCosts = candidates.some(
    (one) => typeof one === 'object' && (one.cost !== undefined || Object.entries(one.attributes ?? {}).some(isCost)),
  );
  return k === undefined && (budget !== undefined || (hasCosts && (rule === undefined || isBudgetRule(rule))));
}

export function settingsStatedIn(election: ImportedElection, forBudget: boolean): StatedSettings {
  const { k = '', currency = '', quota = 'hare', emptyBallots = 'count', maxApprovals = '', lots = '' } = election;
  const { algorithm, delta, group, committee = {} } = election;
  const { maximize = '', balance, method, terms = [] } = committee;
  const { atLeast = '', aboveShare, aboveCandidate = '' } = committee.minSupport ?? {};
  // Where nothing at all is stated, the page recommends a rule that is easier to explain than the API's default.
  const seatsRule = election.committee ? DEFAULT_RULE : 'pav';
  return {
    k: String(k),
    budget: amountAsText(election.budget),
    currency,
    quota,
    emptyBallots,
    maxApprovals: String(maxApprovals),
    maxBallotCost: amountAsText(election.maxBallotCost),
    lots,
    rule: committee.rule ?? (forBudget ? DEFAULT_BUDGET_RULE : seatsRule),
    axiom: committee.axiom ?? defaultAxiom(committee.rule ?? DEFAULT_RULE),
    increment: amountAsText(committee.increment),
    maximize,
    limits: limitsOf(committee.constraints),
    balance,
    atLeast: plainDecimal(atLeast),
    abovePercent: aboveShare === undefined ? '' : percentageOfShare(aboveShare),
    aboveCandidate: String(aboveCandidate),
    terms: terms.map(({ name, seats }) => ({ name, seats: String(seats) })),
    search: { algorithm, delta, group, method },
  };
}

export function limitsOf(constraints: CommitteeSettings['constraints'] = []): DraftLimit[] {
  return constraints.map(({ attribute, value, min = '', max = '', minCost, maxCost }) => ({
    attribute,
    value: value === undefined ? undefined : String(value),
    min: String(min),
    max: String(max),
    minCost: amountAsText(minCost),
    maxCost: amountAsText(maxCost),
  }));
}
