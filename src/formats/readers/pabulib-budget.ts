// What the META of a Pabulib file says of the money, and of how it is shared out.
import { say, type Message } from '../../../messages/message.js';
import { remembered } from '../../collections.js';
import { digitsIn, plainDecimal } from '../../election/decimal.js';
import type { BallotBox } from '../ballot-box.js';
import { fold, type ListedCandidate } from '../candidate-list.js';
import {
  LIMITED_COLUMNS,
  warnOfUnusable,
  type DeferredRefusal,
  type StatedCommittee,
  type StatedLimit,
} from '../funding.js';
import { isAboveZero, moneyReadings } from '../money.js';
import { unreadable, type Reading } from '../reading.js';
import { splitList } from '../text/delimited.js';
import type { PabulibFact } from './pabulib-sections.js';

type Facts = ReadonlyMap<string, PabulibFact>;

const WITH_COMPARISON = 'equalshares/add1-comparison';

/** Pabulib's names of the rules. The first for each rule is the one that is written. */
export const PABULIB_RULES = new Map<string, StatedCommittee['rule']>([
  ['greedy', 'greedy'],
  ['greedy-threshold', 'greedy'],
  ['greedy-no-skip', 'greedy-no-skip'],
  ['equalshares/add1', 'equal-shares-add1'],
  [WITH_COMPARISON, 'equal-shares-add1'],
]);

/** The cost that marks a withdrawn project. */
const WITHDRAWN_COST = 999_999_999;
const LONGEST_CURRENCY = 20;

/** A point or a comma divides off the fraction. Thousands may be grouped only once `decimal` says which is which. */
function amountOf(written: string, reading: Reading): string | undefined {
  const mark = reading.option('decimal');
  const isPlain = /^\d+([.,]\d+)?(e[+-]?\d{1,2})?$/i.test(written);
  const amount = mark ? moneyReadings(written)[mark] : isPlain ? plainDecimal(written.replace(',', '.')) : undefined;
  return amount !== undefined && digitsIn(amount) <= reading.limits.weightDigits ? amount : undefined;
}

export function readCost(project: ListedCandidate, written: string, line: () => number, box: BallotBox): void {
  const { reading, funding, countsSeats } = box;
  const cost = amountOf(written, reading);
  if (cost !== undefined && isAboveZero(cost)) {
    project.cost = cost;
    // Under any smaller budget, the cost alone keeps it out.
    if (Number(cost) === WITHDRAWN_COST && Number(funding.budget) >= WITHDRAWN_COST && !countsSeats)
      project.withdrawn = true;
    return;
  }
  const name = project.name === undefined ? project.id : `${project.id}: ${project.name}`;
  const refusal: DeferredRefusal = () =>
    written
      ? unreadable(line(), say('cost-unusable', { name, fault: say('money-unfit', { written }) }))
      : unreadable(line(), say('cost-blank', { name }), 'missing-cost');
  funding.unusableCosts.set(project.id, refusal);
  warnOfUnusable(reading, 'unusable-cost', refusal);
}

export function readBudgetFacts(facts: Facts, box: BallotBox): void {
  const currency = facts.get('currency')?.value;
  if (currency && currency.length <= LONGEST_CURRENCY) box.funding.currency = currency;
  const { value: written, line } = facts.get('budget') ?? {};
  if (!written) return;
  const budget = amountOf(written, box.reading);
  if (budget !== undefined && isAboveZero(budget)) box.funding.budget = budget;
  else leaveOut(box, 'budget', line, say('pabulib-budget-unfit', { fault: say('money-unfit', { written }) }));
}

/** The rule, the minimum and the limits. The projects must have been read. */
export function readCommittee(facts: Facts, voteType: string, box: BallotBox): void {
  const { reading, funding } = box;
  readRule(facts.get('rule')?.value ?? '', voteType, box);
  const { value: written, line } = facts.get('min_project_score_threshold') ?? {};
  if (written) {
    const atLeast = amountOf(written, reading);
    if (atLeast === undefined) {
      leaveOut(box, 'minSupport', line, say('pabulib-threshold-unfit', { written }));
    } else {
      funding.committee.minSupport = { atLeast };
      reading.assume(say('pabulib-threshold', { atLeast }));
    }
  }
  const either = (key: string): PabulibFact | undefined => facts.get(key) ?? facts.get(key.replace('bor', 'bour'));
  const limits = [
    ...limitsFor('categories', facts.get('categories'), facts.get('budget_per_category'), box),
    ...limitsFor('neighborhoods', either('neighborhoods'), either('budget_per_neighborhood'), box),
  ];
  if (limits.length > 0 && !funding.unusable.has('constraints')) funding.committee.constraints = limits;
}

function readRule(written: string, voteType: string, { reading, funding }: BallotBox): void {
  const rule = PABULIB_RULES.get(written.toLowerCase());
  if (!rule) {
    if (written) reading.warn('rule-not-known', say('rule-not-known', { written }));
    else if (funding.budget) reading.warn('rule-not-known', say('pabulib-rule-missing'));
  } else if (voteType !== 'approval' && voteType !== 'choose-1') {
    reading.warn('rule-not-known', say('pabulib-rule-of-other-votes', { written, type: voteType }));
  } else {
    funding.committee.rule = rule;
    reading.assume(say('pabulib-rule', { written, rule }));
    if (written.toLowerCase() === WITH_COMPARISON) reading.warn('no-comparison-step', say('no-comparison-step'));
  }
}

function limitsFor(
  key: keyof typeof LIMITED_COLUMNS,
  listed: PabulibFact | undefined,
  budgets: PabulibFact | undefined,
  box: BallotBox,
): StatedLimit[] {
  if (!budgets?.value) return [];
  const values = splitList(listed?.value ?? '', ',');
  const amounts = splitList(budgets.value, ',').map((written) => amountOf(written, box.reading));
  if (amounts.length !== values.length || !amounts.every((amount) => amount !== undefined)) {
    const said = say('pabulib-limits-unfit', { key, count: values.length, written: budgets.value });
    leaveOut(box, 'constraints', budgets.line, said);
    return [];
  }
  const projects = box.candidates.all();
  const titles = LIMITED_COLUMNS[key];
  const attribute = titles.find((title) => projects.some(({ attributes }) => attributes?.[title])) ?? titles[0];
  const spellings = unifySpellings(projects, attribute, box.reading);
  return values.map((value, i) => ({ attribute, value: spellings.get(keyOf(value)) ?? value, maxCost: amounts[i] }));
}

/** Some files have a web page's way to write an ampersand in a few of their rows. */
function keyOf(value: string): string {
  return fold(value.replaceAll('&amp;', '&'));
}

/** A project must not escape its limit through a capital letter. Returns the one spelling of each value. */
function unifySpellings(projects: ListedCandidate[], title: string, reading: Reading): Map<string, string> {
  const spellings = new Map<string, string>();
  const spell = (value: string): string => {
    const first = remembered(spellings, keyOf(value), () => value);
    if (first !== value) reading.warn('respelled', say('candidate-sheet-respelled', { title, value, first }));
    return first;
  };
  for (const { attributes } of projects)
    if (attributes?.[title]) attributes[title] = [attributes[title]].flat().map(String).map(spell);
  return spellings;
}

function leaveOut(
  { funding, reading }: BallotBox,
  field: 'budget' | 'minSupport' | 'constraints',
  line: number | undefined,
  said: Message,
): void {
  const refusal: DeferredRefusal = () => unreadable(line, said);
  funding.unusable.set(field, refusal);
  warnOfUnusable(reading, 'unusable-budget', refusal);
}
