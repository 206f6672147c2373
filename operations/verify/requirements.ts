import type { RequirementFinding } from '../../openapi/verify.js';
import { ascending } from '../../src/arithmetic.js';
import { judgeBalance, type Evenness } from '../../src/committees/judge.js';
import type { Deadline } from '../../src/deadline.js';
import { idsOf, type Candidate, type Election } from '../../src/election/election.js';
import { defaultAxiom, type BylawsInput } from '../../src/requirements/bylaws.js';
import { BALANCE, pointerInto } from '../../src/requirements/pointers.js';
import { holdersByValue, readRequirements } from '../../src/requirements/read.js';
import {
  axiomRequirement,
  isWithin,
  meets,
  seatsOf,
  type ConstraintInput,
  type Requirement,
} from '../../src/requirements/requirements.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { counted, quote, quoteAll, type Warning } from '../../src/wording.js';

const MOST_VALUES_NAMED = 8;

/** Judges the members against each requirement in a request's `committee`. Only a balance needs time. */
export function verifyRequirements(
  election: Election,
  members: readonly Candidate[],
  committee: BylawsInput,
  judgeAxiom: (axiom: 'jr' | 'ejr+') => Pick<RequirementFinding, 'holds' | 'message'>,
  deadline: Deadline,
): { findings: RequirementFinding[]; warnings: Warning[] } {
  const { rule = DEFAULT_RULE, axiom, constraints = [], balance } = committee;
  const { requirements, warnings } = readRequirements(election, { ...committee, axiom: axiom ?? defaultAxiom(rule) });
  const seated = new Set(members);
  const constraintAt = new Map(constraints.map((constraint, i) => [pointerInto('constraints', i), constraint]));
  const findings: RequirementFinding[] = [
    {
      pointer: '/k',
      requirement: `fill ${counted(election.k, 'seat')}`,
      holds: members.length === election.k,
      message: `The committee has ${counted(members.length, 'member')}.`,
    },
    ...requirements.hard.map((required) =>
      describeHard(election, seated, required, constraintAt.get(required.pointer)),
    ),
  ];
  if (axiom && axiom !== 'none') {
    const [{ pointer, phrase }, { holds, message }] = [axiomRequirement(axiom), judgeAxiom(axiom)];
    findings.push({ pointer, requirement: phrase, holds, message });
  }
  if (balance) {
    const evenness = judgeBalance(election, requirements, members, deadline);
    const others = `meets the other requirements${requirements.levels > 0 ? ` and ${requirements.axiom.toUpperCase()}` : ''}`;
    findings.push({
      pointer: BALANCE,
      requirement: `balance ${quote(balance.attribute)}`,
      holds: evenness.holds,
      message: `The imbalance is ${evenness.imbalance}.${evennessInWords(election, evenness, others)}`,
      seats: seatsByValue(election, seated, balance.attribute, balance.values),
      imbalance: evenness.imbalance,
      moreEven: evenness.rival && idsOf(election, evenness.rival.members.toSorted(ascending)),
    });
  }
  return { findings, warnings: [...warnings, ...ruleWarnings(committee)] };
}

function describeHard(
  election: Election,
  seated: ReadonlySet<Candidate>,
  required: Requirement,
  constraint: ConstraintInput | undefined,
): RequirementFinding {
  const verdict = { pointer: required.pointer, requirement: required.phrase, holds: meets(required, seated) };
  if (!constraint) {
    const [candidate] = required.limits[0].candidates;
    const message = `${quote(election.candidates[candidate].id)} is ${seated.has(candidate) ? 'a' : 'not a'} member.`;
    return { ...verdict, message };
  }
  const { attribute, value } = constraint;
  const seats = seatsByValue(election, seated, attribute, value === undefined ? undefined : [value]);
  const telling = seats.filter((count) => verdict.holds || !isWithin(count.seats, constraint));
  const phrases = telling
    .slice(0, MOST_VALUES_NAMED)
    .map((count) => `${quote(count.value)} has ${counted(count.seats, 'seat')}`);
  const more = telling.length > phrases.length ? `, and so on for ${telling.length - phrases.length} more` : '';
  return { ...verdict, message: `${phrases.join(', ')}${more}.`, seats };
}

function seatsByValue(
  election: Election,
  seated: ReadonlySet<Candidate>,
  attribute: string,
  values: readonly ConstraintInput['value'][] | undefined,
): NonNullable<RequirementFinding['seats']> {
  const wanted = values && new Set(values.map(String));
  return [...holdersByValue(election, attribute, '/committee')]
    .filter(([value]) => wanted?.has(value) ?? true)
    .map(([value, holders]) => ({ value, seats: seatsOf(holders, seated) }));
}

function evennessInWords(election: Election, { imbalance, holds, rival }: Evenness, others: string): string {
  if (imbalance === 0) return '';
  if (holds) return ` No committee that ${others} is more even.`;
  if (!rival) return ' Time ran out before it was decided whether a committee can be more even. Raise "timeLimitMs".';
  const ids = quoteAll(idsOf(election, rival.members.toSorted(ascending)));
  return ` The committee ${ids} ${others}, with an imbalance of ${rival.imbalance}.`;
}

function ruleWarnings({ rule, maximize }: BylawsInput): Warning[] {
  if (!rule && !maximize) return [];
  const message = `The requirements were judged, but not whether "${rule ? 'rule' : 'maximize'}" elects these members. To see whom it elects, solve the election.`;
  return [{ code: 'rule-not-judged', message }];
}
