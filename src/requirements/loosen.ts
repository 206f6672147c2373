import type { Candidate, Election } from '../election/election.js';
import { pointerInto } from './pointers.js';
import { holdersByValue } from './read.js';
import { seatsOf, type ConstraintInput, type SeatLimit } from './requirements.js';

/** What a constraint demands for one of its values. */
export interface ValueLimit extends SeatLimit {
  readonly value: string;
}

/** One bound, moved just far enough for a committee. */
export interface Change {
  readonly pointer: string;
  readonly attribute: string;
  readonly value: string;
  readonly bound: 'min' | 'max';
  readonly from: number;
  readonly to: number;
}

/** The limits of a constraint that `readRequirements` has accepted. */
export function limitsByValue(election: Election, { attribute, value, min, max }: ConstraintInput): ValueLimit[] {
  return [...holdersByValue(election, attribute, '/committee/constraints')]
    .filter(([held]) => value === undefined || held === String(value))
    .map(([held, candidates]) => ({ value: held, candidates, min, max }));
}

/** The constraints, loosened just enough for these members. One on each value is spelled out if its values now differ. */
export function loosenFor(
  election: Election,
  given: readonly ConstraintInput[],
  members: readonly Candidate[],
): { changes: Change[]; constraints: ConstraintInput[] } {
  const seated = new Set(members);
  const changes: Change[] = [];
  const constraints = given.flatMap((constraint, i) => {
    const { attribute, min = 0, max = Infinity } = constraint;
    const loosened = limitsByValue(election, constraint).map(({ value, candidates }): ConstraintInput => {
      const seats = seatsOf(candidates, seated);
      if (min <= seats && seats <= max) return { ...constraint, value };
      const [bound, from] = seats < min ? (['min', min] as const) : (['max', max] as const);
      changes.push({ pointer: pointerInto('constraints', i), attribute, value, bound, from, to: seats });
      return { ...constraint, value, [bound]: seats };
    });
    const [first] = loosened;
    const areAlike = loosened.every((other) => other.min === first.min && other.max === first.max);
    return areAlike ? [{ ...first, value: constraint.value }] : loosened;
  });
  return { changes, constraints };
}
