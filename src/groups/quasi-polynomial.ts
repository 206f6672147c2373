import { range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { isJustifying } from '../election/coverage.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { greedyCandidate } from './greedy-candidate.js';
import { membersOf } from './group.js';

/**
 * Theorem 4.3: a group within O(n^δ) of the smallest. With m ≤ 2^(n^δ), GreedyCandidate is close enough.
 * Otherwise the voters are so few that every subset of them can be covered in turn.
 * Here n is the total weight in lowest terms, and equal ballots are in or out of a subset together.
 */
export function quasiPolynomial(election: Election, delta: number, deadline: Deadline): Candidate[] {
  let best = membersOf(greedyCandidate(election, deadline));
  if (Math.log2(election.candidates.length) <= Number(election.total) ** delta) return best;
  const ballots = range(election.approvals.length).filter((ballot) => election.approvals.sizeOf(ballot) > 0);
  for (const subset of subsetsOf(ballots)) {
    if (best.length <= 1 || deadline.hasPassed()) break;
    const cover = coverAll(election, subset);
    if (cover.length < best.length && isJustifying(election, cover)) best = cover;
  }
  return best;
}

function* subsetsOf(ballots: readonly Ballot[]): Generator<Ballot[]> {
  for (let bits = 0n; bits >> BigInt(ballots.length) === 0n; bits++) {
    yield ballots.filter((_, i) => (bits >> BigInt(i)) & 1n);
  }
}

/** GreedyCC, run on until every one of these ballots is covered. */
function coverAll({ approvals, candidates }: Election, ballots: readonly Ballot[]): Candidate[] {
  const cover: Candidate[] = [];
  while (ballots.length > 0) {
    const counts = new Int32Array(candidates.length);
    for (const ballot of ballots) for (const candidate of approvals.at(ballot)) counts[candidate]++;
    const best = counts.reduce((first, count, c) => (count > counts[first] ? c : first), 0);
    cover.push(best);
    ballots = ballots.filter((ballot) => !approvals.at(ballot).includes(best));
  }
  return cover;
}
