import fc from 'fast-check';
import { BUDGET_RULES, OPTIMIZING_RULES, SEQUENTIAL_RULES } from '../../checker/formats.js';
import { createRecord } from '../../index.js';
import { boardElections } from '../support/boards.js';
import { budgetElections } from '../support/budgets.js';
import { electionsWithRequirements } from '../support/requirements.js';

export const FOR_SEATS = [
  ...[...OPTIMIZING_RULES, ...SEQUENTIAL_RULES, 'justifying-group'].map((rule) => ({ rule })),
  ...['approvals', 'coverage', 'score'].map((maximize) => ({ maximize })),
];
export const FOR_BUDGETS = BUDGET_RULES.map((rule) => ({ rule }));
export const KINDS = {
  seats: { elections: electionsWithRequirements(), rules: FOR_SEATS },
  boards: { elections: boardElections(), rules: FOR_SEATS },
  budgets: { elections: budgetElections(), rules: [...FOR_BUDGETS, {}] },
};

/** Seeded requests of one kind, under each of its rules in turn. */
export function requestsFor(kind: keyof typeof KINDS, count: number, seed: number) {
  const { elections, rules } = KINDS[kind];
  return fc.sample(elections, { seed, numRuns: count }).map((election, i) => {
    const choice = rules[i % rules.length];
    const committee = { ...election.committee, rule: undefined, maximize: undefined, method: undefined, ...choice };
    if (!choice.rule?.includes('add1')) delete committee.increment;
    const isNamed = choice.rule && choice.rule !== 'justifying-group';
    if (!isNamed && committee.axiom === 'none') delete committee.axiom;
    return asJson({ ...election, committee, proof: true });
  });
}

export const asJson = (value) => JSON.parse(JSON.stringify(value));
export const recordOf = (request) => asJson(createRecord({ ...request, title: 'A made-up election' }));
