import { say } from '../../../messages/message.js';
import { warning } from '../../../messages/worded.js';
import { sum } from '../../arithmetic.js';
import { anonymousBallots } from '../../election/anonymous.js';
import { formatMoney, type BudgetElection } from '../../election/budget.js';
import { plainDecimal } from '../../election/decimal.js';
import { formatWeight, type CandidateProfile } from '../../election/election.js';
import type { AmountInput, AttributeValue, ElectionInput } from '../../election/input.js';
import { Tally } from '../../election/tally.js';
import type { Limits } from '../../limits.js';
import { fold } from '../candidate-list.js';
import { LIMITED_COLUMNS } from '../funding.js';
import { PABULIB_RULES } from '../readers/pabulib-budget.js';
import { valueOf } from '../readers/pabulib-sections.js';
import { LIST_COLUMNS } from '../readers/pabulib.js';
import { onOneLine, respellings, unwritable, type Written } from './writer.js';

interface LimitToWrite extends Partial<Record<'min' | 'max' | 'minCost' | 'maxCost', AmountInput>> {
  attribute: string;
  value?: AttributeValue;
}

export interface CountedBudget {
  election: BudgetElection;
  /** As it was counted, with the defaults for its rule and axiom. */
  committee: ElectionInput['committee'] & {
    rule: string;
    axiom: string;
    increment?: AmountInput;
    constraints?: readonly LimitToWrite[];
  };
  funded: readonly string[];
}

const OWN_COLUMNS = ['project_id', 'cost', 'votes', 'name', 'selected'];
const BUDGET_KEYS = { categories: 'budget_per_category', neighborhoods: 'budget_per_neighborhood' };

/** Pabulib's .pb, with the result of the count in `selected`. A ballot of weight w becomes w voters. */
export function writePabulib(counted: CountedBudget, limits: Limits): Written {
  const { budget, minimum, withdrawn } = counted.election;
  const election = minimum?.nominated ?? counted.election;
  const { candidates } = election;
  const unfitId = candidates.find(({ id }) => !fitsList(id));
  if (unfitId) throw unwritable(say('pabulib-id-unwritable', { id: unfitId.id }));
  const votes = votesOf(anonymousBallots(election), limits);
  const attributes = writableAttributes(candidates);
  const { facts, lost } = settingsOf(counted, attributes);
  const support = Tally.ofAll(election).all();
  const funded = new Set(counted.funded);
  const rows = [
    ['META'],
    ['key', 'value'],
    ['num_projects', String(candidates.length)],
    ['num_votes', String(votes.length)],
    ['budget', formatMoney(budget, budget.amount)],
    ['vote_type', 'approval'],
    ...(budget.currency ? [['currency', budget.currency]] : []),
    ...facts,
    ['PROJECTS'],
    [...OWN_COLUMNS, ...attributes.map((name) => name.toLowerCase())],
    ...candidates.map(({ id, name = '', attributes: held }, project) => [
      id,
      formatMoney(budget, budget.costs[project]),
      formatWeight(election, support[project]),
      name,
      funded.has(id) ? '1' : '0',
      ...attributes.map((attribute) => held.get(attribute)?.join(',') ?? ''),
    ]),
    ['VOTES'],
    ['voter_id', 'vote'],
  ];
  const lines = [...rows.map((row) => row.map(cellOf).join(';')), ...votes.map((vote, i) => `${i + 1};${vote}`)];
  const warnings = respellings(candidates.map(({ name = '' }) => name));
  if (withdrawn.length > 0) warnings.push(warning(say('lost-withdrawals', { ids: withdrawn.map(({ id }) => id) })));
  const left = attributesOf(candidates).filter((name) => !attributes.includes(name) && fold(name) !== 'cost');
  if (candidates.some(({ score }) => score)) left.push('score');
  if (left.length > 0) warnings.push(warning(say('lost-columns', { names: left }), 'lost-attributes'));
  const fields = lost.map((field) => say('lost-field', { field }));
  if (fields.length > 0) warnings.push(warning(say('lost-rule', { fields }), 'lost-settings'));
  return { text: `${lines.join('\n')}\n`, warnings };
}

function cellOf(text: string): string {
  const line = onOneLine(text);
  return /[;"]/.test(line) ? `"${line.replaceAll('"', '""')}"` : line;
}

function fitsCell(text: string): boolean {
  return text !== '' && valueOf(onOneLine(text)) === text;
}

function fitsList(text: string): boolean {
  return fitsCell(text) && !text.includes(',');
}

function votesOf(ballots: { approves: string[]; weight: string }[], limits: Limits): string[] {
  const isWhole = ballots.every(({ weight }) => !weight.includes('.'));
  if (!isWhole || sum(ballots.map(({ weight }) => BigInt(weight))) > limits.ballots)
    throw unwritable(say('pabulib-weights-unwritable', { most: limits.ballots }));
  return ballots.flatMap(({ approves, weight }) => Array<string>(Number(weight)).fill(cellOf(approves.join(','))));
}

function attributesOf(projects: readonly CandidateProfile[]): string[] {
  return [...new Set(projects.flatMap(({ attributes }) => [...attributes.keys()]))];
}

function valuesOf(projects: readonly CandidateProfile[], attribute: string): string[] {
  return [...new Set(projects.flatMap(({ attributes }) => attributes.get(attribute) ?? []))];
}

/** Those that are read back with the same values. */
function writableAttributes(projects: readonly CandidateProfile[]): string[] {
  const taken = new Set([...OWN_COLUMNS, 'score']);
  return attributesOf(projects).filter((name) => {
    const title = name.toLowerCase();
    const fits = (values: readonly string[] = []): boolean =>
      LIST_COLUMNS.includes(title) ? values.every(fitsList) : values.length < 2 && values.every(fitsCell);
    if (taken.has(title) || !fitsCell(title) || !projects.every(({ attributes }) => fits(attributes.get(name))))
      return false;
    taken.add(title);
    return true;
  });
}

/** The rows of META for the rule, the minimum and the limits, and the fields that it cannot state. */
function settingsOf(
  { election, committee }: CountedBudget,
  attributes: readonly string[],
): { facts: string[][]; lost: string[] } {
  const { minSupport: { atLeast, aboveShare, aboveCandidate } = {}, constraints = [], increment = 1 } = committee;
  const facts = atLeast === undefined ? [] : [['min_project_score_threshold', plainDecimal(atLeast)]];
  let statedLimits = 0;
  for (const key of ['categories', 'neighborhoods'] as const) {
    const [attribute] = LIMITED_COLUMNS[key].flatMap((title) => attributes.filter((a) => a.toLowerCase() === title));
    const held = valuesOf(election.candidates, attribute);
    // Values that differ only in letter case would be read back as one.
    if (new Set(held.map(fold)).size < held.length) continue;
    const limits = constraints.flatMap(({ attribute: own, value, min, max, minCost, maxCost }) => {
      if (own !== attribute || maxCost === undefined) return [];
      if ((min ?? max ?? minCost) === undefined) statedLimits++;
      return (value === undefined ? held : [String(value)]).map((each) => [each, plainDecimal(maxCost)]);
    });
    if (limits.length === 0) continue;
    facts.push([key, limits.map(([value]) => value).join(',')]);
    facts.push([BUDGET_KEYS[key], limits.map(([, amount]) => amount).join(',')]);
  }
  const [rule] = [...PABULIB_RULES].find(([, own]) => own === committee.rule) ?? [];
  const isLost = {
    rule: rule === undefined,
    axiom: committee.axiom !== 'none',
    increment: !/^0*1(\.0+)?$/.test(String(increment)),
    include: Boolean(committee.include?.length),
    exclude: Boolean(committee.exclude?.length),
    minSupport: (aboveShare ?? aboveCandidate) !== undefined,
    constraints: statedLimits < constraints.length,
  };
  const lost = Object.entries(isLost).flatMap(([field, is]) => (is ? [field] : []));
  // A rule that does not give `selected` must not be named.
  const named = rule === 'greedy' && atLeast !== undefined ? 'greedy-threshold' : rule;
  return { facts: [['rule', named && lost.length === 0 ? named : 'unknown'], ...facts], lost };
}
