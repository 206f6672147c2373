import { range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { Coverage } from '../election/coverage.js';
import type { Ballot, Candidate, Election } from '../election/election.js';
import { positionsIn, type Lists } from '../election/lists.js';
import { firstTwins } from '../election/twins.js';

/** The part of an election that decides its smallest group. */
export interface Reduction {
  readonly election: Election;
  /** The candidates worth seating. The first `deficits.length` of them are violated, and are called rows. */
  readonly columns: readonly Candidate[];
  readonly deficits: readonly bigint[];
  /** The ballots that approve a violated candidate. Covering any other ballot changes nothing. */
  readonly ballots: readonly Ballot[];
  /** By place in `ballots` and in `columns`. */
  readonly approvals: Lists;
  readonly supporters: Lists;
  /** Pairs [dropped, kept], where `kept` is on each of `ballots` that `dropped` is on. */
  readonly dominance: readonly (readonly [Candidate, Candidate])[];
}

export function reduce(election: Election, deadline?: Deadline): Reduction {
  const m = election.candidates.length;
  const coverage = new Coverage(election);
  const violated = coverage.violated();
  const matters = new Uint8Array(election.weights.length);
  for (const candidate of violated) election.supporters.at(candidate).forEach((ballot) => (matters[ballot] = 1));

  const ballots: Ballot[] = [];
  const places = new Int32Array(matters.length);
  for (let ballot = 0; ballot < matters.length; ballot++)
    places[ballot] = matters[ballot] ? ballots.push(ballot) - 1 : -1;
  const supporters = election.supporters.select(range(m), places);
  const dominance: [Candidate, Candidate][] = [];
  const lengthOf = (place: number): number => election.approvals.sizeOf(ballots[place]);
  const shortestBallotOf = (candidate: Candidate): Int32Array =>
    election.approvals.at(ballots[supporters.at(candidate).reduce((a, b) => (lengthOf(b) < lengthOf(a) ? b : a))]);
  const [firsts, dominators] = [firstTwins(election), new Map<Candidate, Candidate>()];
  const kept = range(m).filter((candidate) => {
    if (supporters.sizeOf(candidate) === 0) return false;
    deadline?.check();
    // A twin yields to the same candidate as the first twin does, or else to that one.
    const dominator =
      dominators.get(firsts[candidate]) ?? dominatorOf(candidate, shortestBallotOf(candidate), supporters);
    dominators.set(firsts[candidate], dominator ?? candidate);
    if (dominator !== undefined) dominance.push([candidate, dominator]);
    return dominator === undefined;
  });

  const rows = kept.filter((candidate) => coverage.deficit(candidate) > 0n);
  const columns = [...rows, ...kept.filter((candidate) => coverage.deficit(candidate) <= 0n)];
  const approvals = election.approvals.select(ballots, positionsIn(columns, m));
  const deficits = rows.map((row) => coverage.deficit(row));
  return {
    election,
    columns,
    deficits,
    ballots,
    approvals,
    supporters: supporters.select(columns),
    dominance,
  };
}

/** The best-supported candidate who is on all of this one's ballots. Of equals, the first, so it is itself kept. */
function dominatorOf(candidate: Candidate, anyBallot: Int32Array, supporters: Lists): Candidate | undefined {
  const rank = (a: Candidate, b: Candidate): number => supporters.sizeOf(b) - supporters.sizeOf(a) || a - b;
  let best = candidate;
  for (const rival of anyBallot)
    if (rank(rival, best) < 0 && isSubset(supporters.at(candidate), supporters.at(rival))) best = rival;
  return best === candidate ? undefined : best;
}

function isSubset(part: Int32Array, whole: Int32Array): boolean {
  for (let i = 0, j = 0; i < part.length; i++, j++) {
    while (j < whole.length && whole[j] < part[i]) j++;
    if (j === whole.length || whole[j] !== part[i]) return false;
  }
  return true;
}
