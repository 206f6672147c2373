import type { UnservedBloc } from '../axioms/ejr-plus.js';
import { Unserved } from '../axioms/unserved.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import type { Goal } from '../requirements/bylaws.js';
import type { Requirements } from '../requirements/requirements.js';
import { estimator } from '../rules/estimates.js';
import { greedyRanking } from '../rules/ranking.js';
import { SequentialThiele } from '../rules/sequential-thiele.js';
import { PAV } from '../rules/thiele.js';

/** Each member's votes under sequential PAV, when they sit in this order. It reads only their own ballots. */
export function votesInTurn(election: Election, members: readonly Candidate[]): number[] {
  const { starts, items } = election.supporters;
  const weights = approximateWeights(election);
  const hits = new Int32Array(weights.length);
  return members.map((member) => {
    let votes = 0;
    for (let i = starts[member]; i < starts[member + 1]; i++) votes += weights[items[i]] / ++hits[items[i]];
    return votes;
  });
}

/** For each seat in turn, the non-member who ranked highest when it was filled. */
export function leadingOutsiders(
  election: Election,
  goal: Goal | undefined,
  members: readonly Candidate[],
): Candidate[] {
  const estimate = goal && estimator(goal.objective);
  const ranking = estimate
    ? greedyRanking((seated) => estimate(seated).ofOutsiders)
    : new SequentialThiele(election, PAV);
  const outsiders = outsidersOf(election, members);
  return members.map((member) => {
    const [leader] = ranking.best(outsiders);
    ranking.seat(member);
    return leader;
  });
}

/** Finds a bloc that the rest of these members would leave short, if there is one. */
export function blocFinder(
  election: Election,
  { levels }: Requirements,
  members: readonly Candidate[],
): (member: Candidate) => UnservedBloc | undefined {
  let coverage: Coverage | undefined;
  let unserved: Unserved | undefined;
  return (member) => {
    coverage ??= new Coverage(election, members);
    coverage.remove(member);
    const candidate = coverage.deficit(member) > 0n ? member : coverage.mostSupported()[0];
    const weight = coverage.unrepresented.of(candidate);
    coverage.add(member);
    if (weight > election.slack) return { candidate, level: 1, weight };
    if (levels <= 1) return undefined;
    return (unserved ??= new Unserved(election, members, levels)).without(member, (others) => others.first());
  };
}
