import { appendTo } from '../collections.js';
import type { Candidate, Election } from '../election/election.js';
import type { AttributeValue } from '../election/input.js';
import { candidateFinder } from '../election/roster.js';
import { InputError, unprocessable } from '../input-error.js';
import { counted, quote, quoteAll, type Warning } from '../wording.js';
import { BALANCE, pointerInto } from './pointers.js';
import {
  levelsOf,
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
  const requirements: Requirements = {
    levels: levelsOf(axiom, election.k),
    axiom,
    hard: [...hard, ...readConstraints(election, constraints)],
    included,
    excluded,
    classes: balance ? readBalance(election, balance) : [],
  };
  const attributes = new Set([...constraints, ...(balance ? [balance] : [])].map(({ attribute }) => attribute));
  const overEachValue = [
    ...constraints.filter(({ value }) => value === undefined),
    ...(balance && !balance.values ? [balance] : []),
  ];
  const warnings = [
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
    included.add(candidate);
    hard.push({
      pointer,
      phrase: `include ${quote(String(id))}`,
      limits: [{ candidates: [candidate], min: 1 }],
    });
  });
  exclude.forEach((id, i) => {
    if (withdrawn.has(String(id))) return;
    const pointer = pointerInto('exclude', i);
    const candidate = find(id, pointer);
    if (included.has(candidate)) {
      const message = `${quote(String(id))} is both included and excluded. Remove it from one of the lists.`;
      throw unprocessable('included-and-excluded', pointer, message);
    }
    excluded.add(candidate);
    hard.push({
      pointer,
      phrase: `exclude ${quote(String(id))}`,
      limits: [{ candidates: [candidate], max: 0 }],
    });
  });
  return { included: [...included], excluded, hard };
}

function readConstraints(election: Election, constraints: readonly ConstraintInput[]): Requirement[] {
  let count = 0;
  return constraints.map((constraint, i) => {
    const requirement = readConstraint(election, constraint, pointerInto('constraints', i));
    if ((count += requirement.limits.length) <= MOST_LIMITS) return requirement;
    const message = `The constraints set more than ${counted(MOST_LIMITS, 'limit')}, with one for each value. Merge those on one attribute, or name fewer values.`;
    throw new InputError('size', 'limit-exceeded', { pointer: requirement.pointer, message });
  });
}

function readConstraint(election: Election, constraint: ConstraintInput, pointer: string): Requirement {
  const { attribute, value, min, max } = constraint;
  const holders = holdersByValue(election, attribute, pointer);
  if (min === undefined && max === undefined) {
    throw unprocessable(
      'empty-constraint',
      pointer,
      'This constraint limits nothing. Give it a "min", a "max" or both.',
    );
  }
  if (min !== undefined && max !== undefined && min > max) {
    throw unprocessable(
      'min-above-max',
      `${pointer}/min`,
      `"min" is ${min}, above "max" of ${max}. Correct one of them.`,
    );
  }
  const classes = value === undefined ? [...holders.values()] : [holdersOf(holders, value, `${pointer}/value`)];
  const whom =
    value === undefined
      ? `each ${quote(attribute)}`
      : `candidates whose ${quote(attribute)} is ${quote(String(value))}`;
  const limits = classes.map((candidates) => ({ candidates, min, max }));
  return { pointer, phrase: `give ${seatsPhrase(constraint)} to ${whom}`, limits };
}

function seatsPhrase({ min, max }: ConstraintInput): string {
  if (max === undefined) return `at least ${counted(min ?? 0, 'seat')}`;
  if (min === undefined) return `at most ${counted(max, 'seat')}`;
  return `${min === max ? 'exactly' : `${min} to`} ${counted(max, 'seat')}`;
}

function readBalance(
  election: Election,
  { attribute, values }: NonNullable<RequirementsInput['balance']>,
): Candidate[][] {
  const holders = holdersByValue(election, attribute, BALANCE);
  if (!values) return [...holders.values()];
  return [...new Set(values.map((value, i) => holdersOf(holders, value, `${BALANCE}/values/${i}`)))];
}

export function holdersByValue({ candidates }: Election, attribute: string, pointer: string): Map<string, Candidate[]> {
  const holders = new Map<string, Candidate[]>();
  candidates.forEach(({ attributes }, candidate) => {
    for (const value of attributes.get(attribute) ?? []) {
      appendTo(holders, value, candidate);
    }
  });
  if (holders.size > 0) return holders;
  const known = [...new Set(candidates.flatMap(({ attributes }) => [...attributes.keys()]))];
  const cure = known.length > 0 ? `Theirs are ${quoteAll(known)}.` : 'Give them "attributes" in "candidates".';
  const message = `No standing candidate has a value for the attribute ${quote(attribute)}. ${cure}`;
  throw unprocessable('unknown-attribute', `${pointer}/attribute`, message);
}

function holdersOf(holders: Map<string, Candidate[]>, value: AttributeValue, pointer: string): Candidate[] {
  const found = holders.get(String(value));
  if (found) return found;
  const message = `No standing candidate has the value ${quote(String(value))}. Use one of ${quoteAll([...holders.keys()])}.`;
  throw unprocessable('unknown-value', pointer, message);
}

function missingAttribute({ candidates }: Election, attribute: string): Warning[] {
  const ids = candidates.filter(({ attributes }) => !attributes.get(attribute)?.length).map(({ id }) => id);
  if (ids.length === 0) return [];
  const message =
    `${counted(ids.length, 'candidate has', 'candidates have')} no ${quote(attribute)}: ${quoteAll(ids)}. ` +
    'Such a candidate may sit, and counts towards none of its values.';
  return [{ code: 'missing-attribute', message }];
}

function withdrawnValues({ candidates, withdrawn }: Election, attribute: string): Warning[] {
  const valuesOf = (profiles: Election['candidates']): Set<string> =>
    new Set(profiles.flatMap(({ attributes }) => attributes.get(attribute) ?? []));
  const standing = valuesOf(candidates);
  const lost = [...valuesOf(withdrawn)].filter((value) => !standing.has(value));
  if (lost.length === 0) return [];
  const message =
    `Only withdrawn candidates have the ${quote(attribute)} ${quoteAll(lost)}. ` +
    `Limits on each ${quote(attribute)}, and a balance of it, cover only the values that standing candidates have.`;
  return [{ code: 'withdrawn-value', message }];
}
