import { addIfNew } from '../collections.js';
import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';
import { firstTwins } from '../election/twins.js';

/** Finds the outsiders who could take a member's place in a justifying group, and keep it justifying. */
export function standInFinder(
  election: Election,
  group: readonly Candidate[],
  outsiders: Candidate[],
): (member: Candidate) => Candidate[] {
  let coverage: Coverage | undefined;
  return (member) => {
    if (outsiders.length === 0) return [];
    coverage ??= new Coverage(election, group);
    coverage.remove(member);
    const able = coverage.isJustifying() ? [] : standInsFor(coverage, outsiders);
    coverage.add(member);
    return able;
  };
}

/** Those of the outsiders who, each added alone, make the covered members justifying. */
export function standInsFor(coverage: Coverage, outsiders: Candidate[]): Candidate[] {
  const [firsts, judged] = [firstTwins(coverage.election), new Set<Candidate>()];
  for (const violated of coverage.violated()) {
    if (outsiders.length === 0) break;
    if (addIfNew(judged, firsts[violated]))
      outsiders = coverage.sharedWith(violated).above(coverage.deficit(violated) - 1n, outsiders);
  }
  return outsiders;
}
