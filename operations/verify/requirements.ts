import { say, type Message } from '../../messages/message.js';
import { inWords } from '../../messages/render.js';
import { prose, warning, type Warning } from '../../messages/worded.js';
import type { RequirementFinding } from '../../openapi/verify.js';
import { ascending } from '../../src/arithmetic.js';
import { judgeBalance, type Evenness } from '../../src/committees/judge-balance.js';
import type { Deadline } from '../../src/deadline.js';
import { costOf, formatMoney } from '../../src/election/budget.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';
import { defaultAxiom, readTerms, type BylawsInput } from '../../src/requirements/bylaws.js';
import { MIN_SUPPORT } from '../../src/election/minimum.js';
import { refuseMisfits } from '../../src/requirements/misfits.js';
import { BALANCE, pointerInto } from '../../src/requirements/pointers.js';
import { holdersByValue } from '../../src/requirements/holders.js';
import { readRequirements } from '../../src/requirements/read.js';
import {
  axiomRequirement,
  breachOf,
  meets,
  seatsOf,
  type ConstraintInput,
  type Requirement,
} from '../../src/requirements/requirements.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';

const MOST_VALUES_NAMED = 8;

/** Judges the members against each requirement in a request's `committee`. Only a balance needs time. */
export function verifyRequirements(
  election: Election,
  members: readonly Candidate[],
  committee: BylawsInput,
  judgeAxiom: (axiom: 'jr' | 'ejr+') => Pick<RequirementFinding, 'holds' | 'message' | 'sentences'>,
  deadline: Deadline,
): { findings: RequirementFinding[]; warnings: Warning[] } {
  refuseMisfits(election, committee);
  const { rule = DEFAULT_RULE, axiom, constraints = [], balance } = committee;
  const { requirements, warnings } = readRequirements(election, { ...committee, axiom: axiom ?? defaultAxiom(rule) });
  readTerms(election, committee);
  const seated = new Set(members);
  const constraintAt = new Map(constraints.map((constraint, i) => [pointerInto('constraints', i), constraint]));
  const findings: RequirementFinding[] = [
    describeSize(election, members),
    ...requirements.hard.map((required) =>
      describeHard(election, seated, required, constraintAt.get(required.pointer)),
    ),
  ];
  if (axiom && axiom !== 'none') {
    const { holds, message, sentences } = judgeAxiom(axiom);
    findings.push({ ...heading(axiomRequirement(axiom)), holds, message, sentences });
  }
  if (balance) {
    const evenness = judgeBalance(election, requirements, members, deadline);
    findings.push({
      ...heading({ pointer: BALANCE, demand: say('verify-demand-balance', { attribute: balance.attribute }) }),
      holds: evenness.holds,
      ...prose(...describeEvenness(election, evenness, requirements.axiom.toUpperCase())),
      seats: seatsByValue(election, seated, balance.attribute, balance.values),
      imbalance: evenness.imbalance,
      moreEven: evenness.rival && idsOf(election, evenness.rival.members.toSorted(ascending)),
    });
  }
  return { findings, warnings: [...warnings, ...ruleWarnings(committee)] };
}

function describeSize({ k, budget }: Election, members: readonly Candidate[]): RequirementFinding {
  if (!budget) {
    const demand = say('verify-demand-seats', { seats: k });
    return {
      ...heading({ pointer: '/k', demand }),
      holds: members.length === k,
      ...prose(say('verify-size', { members: members.length })),
    };
  }
  const cost = costOf(budget, members);
  const demand = say('demand-within-budget', { budget: formatMoney(budget, budget.amount) });
  return {
    ...heading({ pointer: '/budget', demand }),
    holds: cost <= budget.amount,
    ...prose(say('verify-cost', { cost: formatMoney(budget, cost) })),
  };
}

function heading({
  pointer,
  demand,
}: {
  pointer: string;
  demand: Message;
}): Pick<RequirementFinding, 'pointer' | 'requirement' | 'demand'> {
  return { pointer, requirement: inWords(demand), demand: [demand] };
}

function describeHard(
  election: Election,
  seated: ReadonlySet<Candidate>,
  required: Requirement,
  constraint: ConstraintInput | undefined,
): RequirementFinding {
  const verdict = { ...heading(required), holds: meets(required, seated) };
  if (required.pointer === MIN_SUPPORT) {
    const ids = idsOf(
      election,
      [...seated].filter((member) => election.minimum?.struck.has(member)),
    );
    return { ...verdict, ...prose(say('verify-minimum', { count: ids.length, ids })) };
  }
  if (!constraint) {
    const [candidate] = required.limits[0].candidates;
    const membership = { candidate: election.candidates[candidate].id, isMember: seated.has(candidate) };
    return { ...verdict, ...prose(say('verify-membership', membership)) };
  }
  const { attribute, value } = constraint;
  const seats = seatsByValue(election, seated, attribute, value === undefined ? undefined : [value]);
  const telling = seats.filter((_, i) => verdict.holds || breachOf(required.limits[i], seated));
  const values = telling
    .slice(0, MOST_VALUES_NAMED)
    .map(({ value, seats, cost }) =>
      cost === undefined
        ? say('verify-value-seats', { value, seats })
        : say('verify-value-funding', { value, count: seats, cost }),
    );
  if (telling.length > values.length) values.push(say('verify-values-more', { count: telling.length - values.length }));
  return { ...verdict, ...prose(say('verify-values', { values })), seats };
}

function seatsByValue(
  election: Election,
  seated: ReadonlySet<Candidate>,
  attribute: string,
  values: readonly ConstraintInput['value'][] | undefined,
): NonNullable<RequirementFinding['seats']> {
  const { budget } = election;
  const wanted = values && new Set(values.map(String));
  return [...holdersByValue(election, attribute, '/committee')]
    .filter(([value]) => wanted?.has(value) ?? true)
    .map(([value, { candidates, sitting }]) => ({
      value,
      seats: seatsOf(candidates, seated) + sitting.length,
      cost:
        budget &&
        formatMoney(
          budget,
          costOf(
            budget,
            candidates.filter((project) => seated.has(project)),
          ),
        ),
    }));
}

function describeEvenness(election: Election, { imbalance, holds, rival }: Evenness, axiom: string): Message[] {
  const figure = say('verify-imbalance', { imbalance });
  if (imbalance === 0) return [figure];
  if (holds) return [figure, say('verify-most-even', { axiom })];
  if (!rival) return [figure, say('verify-evenness-undecided')];
  const members = idsOf(election, rival.members.toSorted(ascending));
  return [figure, say('verify-more-even', { members, axiom, imbalance: rival.imbalance })];
}

function ruleWarnings({ rule, maximize }: BylawsInput): Warning[] {
  if (!rule && !maximize) return [];
  return [warning(say('verify-rule-not-judged', { field: rule ? 'rule' : 'maximize' }), 'rule-not-judged')];
}
