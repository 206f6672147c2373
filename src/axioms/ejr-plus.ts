import { hitsOf } from '../election/coverage.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import { Tally } from '../election/tally.js';

/** The supporters of a non-member who approve fewer than `level` members each. */
export interface UnservedGroup {
  readonly candidate: Candidate;
  readonly level: number;
  readonly weight: bigint;
}

/**
 * Each non-empty unserved group, level by level up to `levels`. Above the most members that any ballot approves,
 * the groups stop growing while their quota rises, so those levels are left out. Takes O(Σ|ballot| + levels·m).
 */
export function* unservedGroups(
  election: Election,
  members: readonly Candidate[],
  levels: number,
): Generator<UnservedGroup> {
  const hits = hitsOf(election, members);
  const mostHits = hits.reduce((most, count) => Math.max(most, count), 0);
  const ballotsByHits = Lists.ofSingles(hits).transposed(mostHits + 1);
  const seated = new Set(members);
  const unserved = new Tally(election);
  for (let level = 1; level <= Math.min(levels, mostHits + 1); level++) {
    ballotsByHits.at(level - 1).forEach((ballot) => unserved.add(ballot));
    for (let candidate = 0; candidate < election.candidates.length; candidate++) {
      const weight = seated.has(candidate) ? 0n : unserved.of(candidate);
      if (weight > 0n) yield { candidate, level, weight };
    }
  }
}

/**
 * EJR+ (Brill and Peters, 2023): no non-member has supporters who deserve j seats and approve fewer than j members
 * each. With `levels` of 1 this is JR. Returns the groups that break it.
 */
export function violations(election: Election, members: readonly Candidate[], levels = election.k): UnservedGroup[] {
  const found: UnservedGroup[] = [];
  const slacks: bigint[] = [];
  for (const group of unservedGroups(election, members, levels)) {
    if (group.weight > (slacks[group.level] ??= slackFor(election, group.level))) found.push(group);
  }
  return found;
}
