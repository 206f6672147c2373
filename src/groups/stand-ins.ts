import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';

/** For each member of a justifying group, the outsiders who could take its place and keep the group justifying. */
export function standIns(election: Election, group: readonly Candidate[], outsiders: Candidate[]): Candidate[][] {
  if (outsiders.length === 0) return group.map(() => []);
  const coverage = new Coverage(election, group);
  return group.map((member) => {
    coverage.remove(member);
    const able = coverage.isJustifying() ? [] : standInsFor(coverage, outsiders);
    coverage.add(member);
    return able;
  });
}

/** Those of the outsiders who, each added alone, make the covered members justifying. */
export function standInsFor(coverage: Coverage, outsiders: Candidate[]): Candidate[] {
  for (const violated of coverage.violated()) {
    if (outsiders.length === 0) break;
    const [shared, deficit] = [coverage.sharedWith(violated), coverage.deficit(violated)];
    outsiders = outsiders.filter((outsider) => shared.of(outsider) >= deficit);
  }
  return outsiders;
}
