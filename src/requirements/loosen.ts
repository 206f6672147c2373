import type { Candidate, Election } from '../election/election.js';
import { holdersByValue, type Holders } from './holders.js';
import { pointerInto } from './pointers.js';

import { seatsOf, type ConstraintInput } from './requirements.js';

/** One bound, moved just far enough for a committee. */
export interface Change {
  readonly pointer: string;
  readonly attribute: string;
  readonly value: string;
  readonly bound: 'min' | 'max';
  readonly from: number;
  readonly to: number;
}

/** The values that a constraint covers, once `readRequirements` has accepted it. */
export function valuesCovered(election: Election, { attribute, value }: ConstraintInput): Holders[] {
  const all = [...holdersByValue(election, attribute, '/committee/constraints').values()];
  return all.filter((held) => value === undefined || held.value === String(value));
}

/** The constraints, loosened just enough for these members. One on each value is spelled out if its values now differ. */
export function loosenFor(
  election: Election,
  given: readonly ConstraintInput[],
  members: readonly Candidate[],
): { changes: Change[]; constraints: ConstraintInput[]; distance: number } {
  const seated = new Set(members);
  const changes: Change[] = [];
  let distance = 0;
  const constraints = given.flatMap((constraint, i) => {
    const { attribute, min = 0, max = Infinity } = constraint;
    const loosened = valuesCovered(election, constraint).map(({ value, candidates, sitting }): ConstraintInput => {
      const seats = seatsOf(candidates, seated) + sitting.length;
      if (min <= seats && seats <= Math.max(max, sitting.length)) return { ...constraint, value };
      const [bound, from] = seats < min ? (['min', min] as const) : (['max', max] as const);
      changes.push({ pointer: pointerInto('constraints', i), attribute, value, bound, from, to: seats });
      distance += seats < min ? min - seats : seats - Math.max(max, sitting.length);
      return { ...constraint, value, [bound]: seats };
    });
    const [first] = loosened;
    const areAlike = loosened.every((other) => other.min === first.min && other.max === first.max);
    return areAlike ? [{ ...first, value: constraint.value }] : loosened;
  });
  return { changes, constraints, distance };
}
