import { say, type Message } from '../../messages/message.js';
import { warning, worded, type Warning } from '../../messages/worded.js';

import type { Candidate, Election } from '../election/election.js';

import { candidateFinder } from '../election/roster.js';
import { InputError, unprocessable } from '../input-error.js';

import { fundingDemanded, readCostBounds } from './cost-bounds.js';
import { holdersByValue, holdersOf, type Holders } from './holders.js';
import { minimumRequirement } from './minimum.js';
import { BALANCE, pointerInto } from './pointers.js';
import {
  levelsOf,
  limitFor,
  type ConstraintInput,
  type Requirement,
  type Requirements,
  type RequirementsInput,
} from './requirements.js';

/** A constraint without a value is a limit for each value, so a small request could ask for millions. */
const MOST_LIMITS = 200_000;

/** Checks the organiser's requirements against the election, and turns them into limits on seats. */
export function readRequirements(
  election: Election,
  input: RequirementsInput,
): { requirements: Requirements; warnings: Warning[] } {
  const { axiom = 'jr', constraints = [], balance } = input;
  const { included, excluded, hard } = readNamed(election, input);
  const ofConstraints = readConstraints(election, constraints);
  const balanced = balance && readBalance(election, balance);
  const requirements: Requirements = {
    levels: levelsOf(axiom, election.k),
    axiom,
    hard: [...hard, ...ofConstraints, ...minimumRequirement(election)],
    included,
    excluded,
    classes: balanced?.map(({ candidates }) => candidates) ?? [],
    balance: balance && balanced && { attribute: balance.attribute, values: balanced },
  };
  const attributes = new Set([...constraints, ...(balance ? [balance] : [])].map(({ attribute }) => attribute));
  const overEachValue = [
    ...constraints.filter(({ value }) => value === undefined),
    ...(balance && !balance.values ? [balance] : []),
  ];
  const warnings = [
    ...ofConstraints.flatMap(sittingOverLimit),
    ...[...attributes].flatMap((attribute) => missingAttribute(election, attribute)),
    ...[...new Set(overEachValue.map(({ attribute }) => attribute))].flatMap((name) => withdrawnValues(election, name)),
  ];
  return { requirements, warnings };
}

function readNamed(
  election: Election,
  { include = [], exclude = [] }: RequirementsInput,
): Pick<Requirements, 'included' | 'excluded' | 'hard'> {
  const find = candidateFinder(election);
  const withdrawn = new Set(election.withdrawn.map(({ id }) => id));
  const [included, excluded] = [new Set<Candidate>(), new Set<Candidate>()];
  const hard: Requirement[] = [];
  include.forEach((id, i) => {
    const pointer = pointerInto('include', i);
    const candidate = find(id, pointer);
    if (candidate === election.minimum?.rule.benchmark)
      throw unprocessable('invalid-minimum', pointer, say('minimum-included', { candidate: String(id) }));
    included.add(candidate);
    const demand = say('demand-include', { candidate: String(id) });
    hard.push({ pointer, demand, limits: [{ candidates: [candidate], min: 1 }] });
  });
  exclude.forEach((id, i) => {
    if (withdrawn.has(String(id))) return;
    const pointer = pointerInto('exclude', i);
    const candidate = find(id, pointer);
    if (included.has(candidate))
      throw unprocessable('included-and-excluded', pointer, say('included-and-excluded', { candidate: String(id) }));
    excluded.add(candidate);
    const demand = say('demand-exclude', { candidate: String(id) });
    hard.push({ pointer, demand, limits: [{ candidates: [candidate], max: 0 }] });
  });
  return { included: [...included], excluded, hard };
}

function readConstraints(election: Election, constraints: readonly ConstraintInput[]): Requirement[] {
  let count = 0;
  return constraints.map((constraint, i) => {
    const requirement = readConstraint(election, constraint, pointerInto('constraints', i));
    if ((count += requirement.limits.length) <= MOST_LIMITS) return requirement;
    const fault = { pointer: requirement.pointer, ...worded(say('too-many-limits', { most: MOST_LIMITS })) };
    throw new InputError('size', 'limit-exceeded', fault);
  });
}

function readConstraint(election: Election, constraint: ConstraintInput, pointer: string): Requirement {
  const { attribute, value, min, max } = constraint;
  const holders = holdersByValue(election, attribute, pointer);
  const money = readCostBounds(election, constraint, pointer);
  if (min === undefined && max === undefined && !money)
    throw unprocessable('empty-constraint', pointer, say('empty-constraint'));
  if (min !== undefined && max !== undefined && min > max)
    throw unprocessable('min-above-max', `${pointer}/min`, say('min-above-max', { min, max }));
  const values = value === undefined ? [...holders.values()] : [holdersOf(holders, value, `${pointer}/value`)];
  const limits = values.map((held) => ({ ...limitFor(held, constraint), ...money }));
  const over = { attribute, values, min, max };
  if (election.budget) return { pointer, demand: fundingDemanded(constraint), limits, over };
  const seats = seatsDemanded(constraint);
  const demand =
    value === undefined
      ? say('demand-for-each', { seats, attribute })
      : say('demand-for-value', { seats, attribute, value: String(value) });
  return { pointer, demand, limits, over };
}

function seatsDemanded({ min, max }: ConstraintInput): Message {
  if (max === undefined) return say('seats-at-least', { min: min ?? 0 });
  if (min === undefined) return say('seats-at-most', { max });
  return min === max ? say('seats-exactly', { max }) : say('seats-between', { min, max });
}

function readBalance(election: Election, { attribute, values }: NonNullable<RequirementsInput['balance']>): Holders[] {
  const holders = holdersByValue(election, attribute, BALANCE);
  if (!values) return [...holders.values()];
  return [...new Set(values.map((value, i) => holdersOf(holders, value, `${BALANCE}/values/${i}`)))];
}

function sittingOverLimit({ over }: Requirement): Warning[] {
  const { attribute = '', max = Infinity, values = [] } = over ?? {};
  return values
    .filter(({ sitting }) => sitting.length > max)
    .map(({ value, sitting }) => warning(say('sitting-over-limit', { count: sitting.length, attribute, value, max })));
}

function missingAttribute({ candidates, sitting, minimum, budget }: Election, attribute: string): Warning[] {
  const people = [...candidates.filter((_, candidate) => candidate !== minimum?.rule.benchmark), ...sitting];
  const ids = people.filter(({ attributes }) => !attributes.get(attribute)?.length).map(({ id }) => id);
  return ids.length > 0
    ? [warning(say('missing-attribute', { isBudget: !!budget, count: ids.length, attribute, ids }))]
    : [];
}

function withdrawnValues({ candidates, withdrawn, sitting }: Election, attribute: string): Warning[] {
  const valuesOf = (profiles: Election['candidates']): Set<string> =>
    new Set(profiles.flatMap(({ attributes }) => attributes.get(attribute) ?? []));
  const standing = valuesOf([...candidates, ...sitting]);
  const lost = [...valuesOf(withdrawn)].filter((value) => !standing.has(value));
  return lost.length > 0 ? [warning(say('withdrawn-value', { attribute, values: lost }))] : [];
}
