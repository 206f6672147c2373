/** Which rule and axiom a record's request asks for, and whether its fields go together. */
import { requireOfStanding, senseless, type Poll } from './election.js';
import { ADD1_RULES, BUDGET_RULES, isAmong, OPTIMIZING_RULES, SEQUENTIAL_RULES } from './formats.js';
import { damaged } from './shape.js';
import type { ClaimedAxiom } from './verdict.js';

export interface RuleInForce {
  name: string;
  axiom: ClaimedAxiom;
  /** Only under an optimizing rule. */
  objective?: string;
}

export const COMMITTEE = '/request/committee';

export function ruleOf(poll: Poll): RuleInForce {
  const { committee = {} } = poll.request;
  const { rule, maximize, method = 'auto', axiom, balance, terms, increment, constraints = [] } = committee;
  const refuse = (isSo: unknown, pointer: string): void => {
    if (isSo) senseless(pointer, 'does-not-apply');
  };
  refuse(increment && !isAmong(ADD1_RULES, rule ?? ''), `${COMMITTEE}/increment`);
  if (poll.budget !== undefined) {
    [...poll.listed.values()].forEach(({ sitting, withdrawn }, i) =>
      refuse(sitting && !withdrawn, `/request/candidates/${i}/sitting`),
    );
    refuse(poll.request.quota === 'droop', '/request/quota');
    refuse(axiom === 'ejr+', `${COMMITTEE}/axiom`);
    const forSeats = {
      balance,
      maximize,
      terms,
      method: method !== 'auto',
      rule: rule && !isAmong(BUDGET_RULES, rule),
    };
    for (const [field, isSo] of Object.entries(forSeats)) refuse(isSo, `${COMMITTEE}/${field}`);
    return { name: rule ?? 'greedy', axiom: axiom ?? (rule ? 'none' : 'jr') };
  }
  const isNamed = rule !== undefined && rule !== 'justifying-group';
  refuse(isNamed && !isAmong([...OPTIMIZING_RULES, ...SEQUENTIAL_RULES], rule), `${COMMITTEE}/rule`);
  refuse(rule && maximize, `${COMMITTEE}/maximize`);
  refuse(isNamed && method !== 'auto', `${COMMITTEE}/method`);
  refuse(!isNamed && axiom === 'none', `${COMMITTEE}/axiom`);
  constraints.forEach(({ minCost, maxCost }, i) => refuse(minCost ?? maxCost, `${COMMITTEE}/constraints/${i}`));
  if (maximize === 'score') requireOfStanding(poll, 'score', '/request');
  const names = new Set<string>();
  terms?.forEach(({ name }, i) =>
    names.has(name) ? damaged(`${COMMITTEE}/terms/${i}/name`, 'repeated') : names.add(name),
  );
  if (terms && terms.reduce((total, { seats }) => total + seats, 0) !== poll.request.k)
    senseless(`${COMMITTEE}/terms`, 'terms-do-not-add-up');
  const name = rule ?? (maximize ? 'maximize' : 'justifying-group');
  const objective = isAmong(OPTIMIZING_RULES, name) ? name : maximize;
  return { name, axiom: axiom ?? (isNamed ? 'none' : 'jr'), objective };
}
