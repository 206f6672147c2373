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
  const mostHits = highest(hits);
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
 * each. With `levels` of 1 this is JR. Returns the groups that break it, at the levels of `unservedGroups`.
 */
export function violations(election: Election, members: readonly Candidate[], levels = election.k): UnservedGroup[] {
  const found: UnservedGroup[] = [];
  if (levels === 0) return found;
  const slacks: bigint[] = [];
  for (const group of unservedGroups(election, members, levels)) {
    if (group.weight > (slacks[group.level] ??= slackFor(election, group.level))) found.push(group);
  }
  return found;
}

/**
 * The violations, then the same groups at the higher levels that `violations` leaves out. Those add nothing where each
 * voter is judged alone. But voters with few members each may have many between them, and only fall short higher up.
 */
export function* atEveryLevel(
  election: Election,
  members: readonly Candidate[],
  found: readonly UnservedGroup[],
): Generator<UnservedGroup> {
  yield* found;
  const lastListed = highest(hitsOf(election, members)) + 1;
  let groups = found.filter(({ level }) => level === lastListed);
  // No group has more than all the members, so one level past their number is the last that can differ.
  for (let level = lastListed + 1; groups.length > 0 && level <= Math.min(election.k, members.length + 1); level++) {
    const slack = slackFor(election, level);
    groups = groups.filter(({ weight }) => weight > slack);
    for (const group of groups) yield { ...group, level };
  }
}

/**
 * Those of the rivals who, each added alone to the members, leave no violation. A newcomer lifts only the ballots
 * that were one member short, so one pass over each violated group judges all rivals at once.
 */
export function completers(
  election: Election,
  members: readonly Candidate[],
  rivals: readonly Candidate[],
  levels: number,
): readonly Candidate[] {
  if (rivals.length === 0 || levels === 0) return rivals;
  const hits = hitsOf(election, members);
  const mostHits = highest(hits);
  for (const { candidate, level, weight } of violations(election, members, levels)) {
    const lifted = new Tally(election);
    for (const ballot of election.supporters.at(candidate)) if (hits[ballot] === level - 1) lifted.add(ballot);
    // The lifted ballots stay in the group of the next level, which `violations` may have left out.
    const failsNext = level > mostHits && level < levels && weight > slackFor(election, level + 1);
    const excess = weight - slackFor(election, level);
    rivals = rivals.filter((rival) => rival === candidate || (!failsNext && lifted.of(rival) >= excess));
    if (rivals.length === 0) break;
  }
  return rivals;
}

function highest(hits: Int32Array): number {
  return hits.reduce((most, count) => Math.max(most, count), 0);
}
