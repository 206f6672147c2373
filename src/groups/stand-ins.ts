import { Coverage } from '../election/coverage.js';
import type { Candidate, Election } from '../election/election.js';

/** For each member of a justifying group, the outsiders who could take its place and keep the group justifying. */
export function standIns(election: Election, group: readonly Candidate[], outsiders: Candidate[]): Candidate[][] {
  if (outsiders.length === 0) return group.map(() => []);
  const coverage = new Coverage(election, group);
  return group.map((member) => {
    coverage.remove(member);
    const violated = coverage.violated();
    let able = violated.length > 0 ? outsiders : [];
    for (let i = 0; i < violated.length && able.length > 0; i++) {
      const [shared, deficit] = [coverage.sharedWith(violated[i]), coverage.deficit(violated[i])];
      able = able.filter((outsider) => shared.of(outsider) >= deficit);
    }
    coverage.add(member);
    return able;
  });
}
