import { least, range, screenedMaxima, sum } from '../arithmetic.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { CandidateSet } from '../election/candidate-set.js';
import { Coverage } from '../election/coverage.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { approximateWeights } from '../election/tally.js';
import { choosingByTwins } from '../election/twins.js';
import { greedyCC } from './greedy-cc.js';
import type { GreedyStep } from './group.js';

/**
 * GreedyCandidate (Algorithm 1): seat the candidate who lowers the sum of all deficits the most. It takes at most
 * ln(mn) + 1 times the fewest (Theorem 4.2). Out of time, GreedyCC finishes the group.
 *
 * The paper's ℓ = ⌈n/k⌉ − 1 depends on what counts as one voter, so `voters` says how many make a weight of 1.
 */
export function greedyCandidate(election: Election, deadline: Deadline, voters = 1n): GreedyStep[] {
  const slack = slackFor({ ...election, total: election.total * voters }, 1);
  const coverage = new Coverage(election);
  const weights = approximateWeights(election);
  const everyone = range(election.candidates.length);
  const picks: GreedyStep[] = [];
  for (let violated = coverage.violated(); violated.length > 0; violated = coverage.violated()) {
    const deficits = violated.map((v) => coverage.unrepresented.of(v) * voters - slack);
    const estimates = new Float64Array(everyone.length);
    for (const [i, v] of violated.entries()) {
      if (deadline.hasPassed()) return [...picks, ...greedyCC(election, coverage.members)];
      addRelief(estimates, coverage, weights, v, Number(deficits[i]) / Number(voters));
    }
    const reliefBy = (candidate: Candidate): bigint => {
      deadline.check();
      const shared = coverage.sharedWith(candidate);
      return sum(violated.map((v, i) => least(deficits[i], shared.of(v) * voters)));
    };
    const pick = unlessOutOfTime(() =>
      choosingByTwins(election, everyone, (distinct) => screenedMaxima(distinct, estimates, reliefBy)),
    );
    if (!pick) return [...picks, ...greedyCC(election, coverage.members)];
    coverage.add(pick[0]);
    picks.push(CandidateSet.of(pick));
  }
  return picks;
}

/** Adds to each candidate's estimate of u_c how much of this deficit it would remove. */
function addRelief(
  estimates: Float64Array,
  { election, hits }: Coverage,
  weights: Float64Array,
  violated: Candidate,
  deficit: number,
): void {
  const { starts, items } = election.approvals;
  const ballots = election.supporters.at(violated);
  const shared = new Float64Array(estimates.length);
  for (let j = 0; j < ballots.length; j++) {
    const ballot = ballots[j];
    if (hits[ballot] > 0) continue;
    const weight = weights[ballot];
    for (let i = starts[ballot], end = starts[ballot + 1]; i < end; i++) shared[items[i]] += weight;
  }
  for (let c = 0; c < shared.length; c++) estimates[c] += Math.min(deficit, shared[c]);
}
