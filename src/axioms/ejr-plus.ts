import { hitsOf } from '../election/coverage.js';
import { outsidersOf, slackFor, slackOf, type Candidate, type Election } from '../election/election.js';
import { Lists } from '../election/lists.js';
import { Tally } from '../election/tally.js';
import { firstTwins } from '../election/twins.js';

/** The supporters of a non-member who approve fewer than `level` members each. */
export interface UnservedBloc {
  readonly candidate: Candidate;
  readonly level: number;
  readonly weight: bigint;
}

/**
 * The support among the ballots with fewer members than each level up to `levels`, and whether it grew at that level.
 * Above the most members that any ballot approves, the blocs stop growing while their quota rises, so those levels
 * are left out.
 */
function* supportByLevel(
  election: Election,
  hits: Int32Array,
  levels: number,
): Generator<{ level: number; unserved: Tally; hasGrown: boolean }> {
  const mostHits = highest(hits);
  const ballotsByHits = Lists.ofSingles(hits).transposed(mostHits + 1);
  const unserved = new Tally(election);
  for (let level = 1; level <= Math.min(levels, mostHits + 1); level++) {
    ballotsByHits.at(level - 1).forEach((ballot) => unserved.add(ballot));
    yield { level, unserved, hasGrown: ballotsByHits.sizeOf(level - 1) > 0 };
  }
}

/** The unserved bloc with the most weight for each seat that it claims, up to `levels`. Null if all are empty. */
export function nearestToQuota(election: Election, members: readonly Candidate[], levels: number): UnservedBloc | null {
  const outsiders = outsidersOf(election, members);
  let nearest: UnservedBloc | null = null;
  for (const { level, unserved, hasGrown } of supportByLevel(election, hitsOf(election, members), levels)) {
    if (!hasGrown) continue;
    const toBeat: bigint = nearest ? (nearest.weight * BigInt(level)) / BigInt(nearest.level) : 0n;
    const nearer = unserved.above(toBeat, outsiders);
    if (nearer.length === 0) continue;
    const [candidate] = unserved.greatest(nearer);
    nearest = { candidate, level, weight: unserved.of(candidate) };
  }
  return nearest;
}

/**
 * EJR+ (Brill and Peters, 2023): no non-member has supporters who deserve j seats and approve fewer than j members
 * each. With `levels` of 1 this is JR. Yields the blocs that break it, at the levels of `supportByLevel`, lowest first.
 * There can be seats × candidates of them, so a caller should keep few, and look at the clock if it reads them all.
 */
export function* eachViolation(
  election: Election,
  members: readonly Candidate[],
  levels = election.k,
  withdrawn?: Candidate,
): Generator<UnservedBloc> {
  if (levels === 0) return;
  const seated = new Set([...members, withdrawn]);
  let violated: Candidate[] = [];
  for (const { level, unserved, hasGrown } of supportByLevel(election, hitsOf(election, members), levels)) {
    violated = unserved.deserving(level, hasGrown ? undefined : violated).filter((c) => !seated.has(c));
    for (const candidate of violated) yield { candidate, level, weight: unserved.of(candidate) };
  }
}

/**
 * The violations, then the same blocs at the higher levels that `eachViolation` leaves out. Those add nothing where each
 * voter is judged alone. But voters with few members each may have many between them, and only fall short higher up.
 */
export function* violationsAtEveryLevel(election: Election, members: readonly Candidate[]): Generator<UnservedBloc> {
  const lastListed = highest(hitsOf(election, members)) + 1;
  let blocs: UnservedBloc[] = [];
  for (const bloc of eachViolation(election, members)) {
    if (bloc.level === lastListed) blocs.push(bloc);
    yield bloc;
  }
  // No bloc has more than all the members, so one level past their number is the last that can differ.
  for (let level = lastListed + 1; blocs.length > 0 && level <= Math.min(election.k, members.length + 1); level++) {
    const slack = slackFor(election, level);
    blocs = blocs.filter(({ weight }) => weight > slack);
    for (const bloc of blocs) yield { ...bloc, level };
  }
}

/**
 * Those of the rivals who, each added alone to the members, leave no violation. A newcomer lifts only the ballots
 * that were one member short, so one pass over each violated bloc judges all rivals at once.
 */
export function completers(
  election: Election,
  members: readonly Candidate[],
  rivals: readonly Candidate[],
  levels: number,
  withdrawn?: Candidate,
): readonly Candidate[] {
  if (rivals.length === 0 || levels === 0) return rivals;
  const hits = hitsOf(election, members);
  return ableToLift(election, hits, highest(hits), eachViolation(election, members, levels, withdrawn), rivals, levels);
}

/** `completers`, for a caller who knows the violations and how many members each ballot approves. */
export function ableToLift(
  election: Election,
  hits: Int32Array,
  mostHits: number,
  blocs: Iterable<UnservedBloc>,
  rivals: readonly Candidate[],
  levels: number,
): readonly Candidate[] {
  const firsts = firstTwins(election);
  const judged = new Map<Candidate, number>();
  let judgedLevel = 0;
  for (const { candidate, level, weight } of blocs) {
    if (level !== judgedLevel) judged.clear();
    judgedLevel = level;
    // Twins have the same bloc. The second can still rule out the first, and a third changes nothing.
    const times = judged.get(firsts[candidate]) ?? 0;
    if (times === 2) continue;
    judged.set(firsts[candidate], times + 1);
    const lifted = new Tally(election);
    for (const ballot of election.supporters.at(candidate)) if (hits[ballot] === level - 1) lifted.add(ballot);
    // The lifted ballots stay in the bloc of the next level, which `eachViolation` may have left out.
    const failsNext = level > mostHits && level < levels && weight > slackFor(election, level + 1);
    const excess = weight - slackOf(election, candidate, level);
    const able = failsNext ? [] : lifted.above(excess - 1n, rivals);
    let next = 0;
    if (able.length < rivals.length)
      rivals = rivals.filter((rival) => (rival === able[next] && ++next > 0) || rival === candidate);
    if (rivals.length === 0) break;
  }
  return rivals;
}

function highest(hits: Int32Array): number {
  return hits.reduce((most, count) => Math.max(most, count), 0);
}
