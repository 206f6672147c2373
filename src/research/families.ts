import { descending, least, range, sum } from '../arithmetic.js';
import { leavesOf, type Walk } from '../collections.js';
import type { Deadline } from '../deadline.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { twinsIn } from '../election/twins.js';

/** The committees with at least one of each set of `twins`, and otherwise only `free` candidates. */
export interface Family {
  readonly twins: readonly (readonly Candidate[])[];
  readonly free: readonly Candidate[];
}

/**
 * Splits all JR committees into disjoint families. While some candidate is violated, its best helper either sits
 * or is barred. Once none is, the remaining seats are free. Candidates with the same supporters go together.
 */
export function families(election: Election, deadline: Deadline): Generator<Family> {
  const coverage = new Coverage(election);
  const twinsOf = twinsIn(election);

  function* split(twins: readonly (readonly Candidate[])[], open: readonly Candidate[]): Walk<Family> {
    deadline.check();
    const violated = coverage.violated();
    const picks = election.k - twins.length;
    if (violated.length === 0) yield { leaf: { twins, free: open } };
    if (violated.length === 0 || picks === 0) return;
    const [worst] = coverage.mostSupported(violated);
    const [shared, deficit] = [coverage.sharedWith(worst), coverage.deficit(worst)];
    const reliefs = shared.all().map((support) => least(support, deficit));
    const helpers = open
      .filter((c) => reliefs[c] > 0n && twinsOf[c][0] === c)
      .sort((a, b) => descending(reliefs[a], reliefs[b]));
    for (const [i, helper] of helpers.entries()) {
      if (sum(helpers.slice(i, i + picks).map((c) => reliefs[c])) < deficit) return;
      open = open.filter((c) => twinsOf[c] !== twinsOf[helper]);
      coverage.add(helper);
      yield { branch: split([...twins, twinsOf[helper]], open) };
      coverage.remove(helper);
    }
  }

  return leavesOf(split([], range(election.candidates.length)));
}

/** The committees of k in a family. */
export function committeesIn({ twins, free }: Family, k: number): Generator<Candidate[]> {
  const seated: Candidate[] = [];

  function* fill(spare: readonly Candidate[], twinsLeft: number): Walk<Candidate[]> {
    if (seated.length === twins.length) {
      for (const others of subsets(spare, k - seated.length)) yield { leaf: [...seated, ...others] };
      return;
    }
    const next = twins[seated.length];
    // The earliest twin who sits settles which of these branches a committee comes from.
    for (const [i, member] of next.entries()) {
      if (seated.length + spare.length + twinsLeft - i < k) return;
      seated.push(member);
      yield { branch: fill([...spare, ...next.slice(i + 1)], twinsLeft - next.length) };
      seated.pop();
    }
  }

  return leavesOf(fill(free, twins.flat().length));
}

function* subsets(items: readonly Candidate[], size: number): Generator<Candidate[]> {
  if (size > items.length) return;
  const places = range(size);
  for (let moving = 0; moving >= 0;) {
    yield places.map((place) => items[place]);
    moving = places.findLastIndex((place, i) => place < items.length - size + i);
    for (let i = moving; moving >= 0 && i < size; i++) places[i] = i === moving ? places[i] + 1 : places[i - 1] + 1;
  }
}
