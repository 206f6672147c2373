import { ascending, descending, maxima, range, sum } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { twinsIn } from '../election/twins.js';
import type { AuditResult, Improvement } from './audit.js';

const [BARRED, OPEN, SEATED] = [0, 1, 2];
const [ROOT_ROUNDS, CASE_ROUNDS] = [1000, 40];
const PRECISION = 2 ** 20;
const MOST_WEIGHT = 1e9;

/**
 * Pareto optimality fails if another set of as many candidates gives no ballot fewer, and some ballot more. Weights
 * play no part. That is coNP-hard to rule out, but on real ballots the first steps nearly always settle it.
 */
export function auditPareto(election: Election, members: readonly Candidate[], deadline: Deadline): AuditResult {
  const search = new ImprovementSearch(election, members, deadline);
  const improvement = search.bySwap() ?? search.run();
  return improvement ? { holds: false, improvement } : { holds: true };
}

/** Branch and bound. A case gives each candidate a state, and is closed by a weighting of the ballots. */
class ImprovementSearch {
  private readonly hits: Int32Array;
  private readonly everyone: Candidate[];
  /** A weight of at least 1 for each ballot. Each case starts from the last one's. */
  private readonly weighting: Float64Array;

  constructor(
    private readonly election: Election,
    private readonly members: readonly Candidate[],
    private readonly deadline: Deadline,
  ) {
    this.hits = hitsOf(election, members);
    this.everyone = range(election.candidates.length);
    this.weighting = new Float64Array(this.hits.length).fill(1);
  }

  /** An outsider who has all the supporters of a member, and more. */
  bySwap(): Improvement | null {
    const { approvals, supporters } = this.election;
    const outsiders = outsidersOf(this.election, this.members);
    for (const member of this.members) {
      this.deadline.check();
      let rivals = outsiders.filter((rival) => supporters.sizeOf(rival) > supporters.sizeOf(member));
      for (const ballot of supporters.at(member)) {
        if (rivals.length === 0) break;
        const approved = new Set(approvals.at(ballot));
        rivals = rivals.filter((rival) => approved.has(rival));
      }
      if (rivals.length > 0) return this.improvementBy([...this.members.filter((c) => c !== member), rivals[0]]);
    }
    return null;
  }

  run(): Improvement | null {
    const { everyone } = this;
    const twins = twinsIn(this.election);
    const stack = [new Uint8Array(everyone.length).fill(OPEN)];
    for (let states = stack.pop(), rounds = ROOT_ROUNDS; states; states = stack.pop(), rounds = CASE_ROUNDS) {
      this.deadline.check();
      if (!this.seatTheNeeded(states)) continue;
      const [seated, open] = [SEATED, OPEN].map((state) => everyone.filter((c) => states[c] === state));
      const count = this.members.length - seated.length;
      if (count < 0 || count > open.length) continue;
      const outcome = this.reweigh(seated, open, count, rounds);
      if (outcome === null) continue;
      if (typeof outcome !== 'number') return outcome;
      const next = outcome;
      // Whatever a twin could do in place of `next`, the branch with `next` covers.
      stack.push(states.map((state, c) => (state === OPEN && twins[c] === twins[next] ? BARRED : state)));
      stack.push(states.with(next, SEATED));
    }
    return null;
  }

  /** Seats all the candidates of each ballot that has none to spare. False if one has too few left. */
  private seatTheNeeded(states: Uint8Array): boolean {
    const { starts, items } = this.election.approvals;
    return this.hits.every((need, ballot) => {
      let left = 0;
      for (let i = starts[ballot]; i < starts[ballot + 1]; i++) if (states[items[i]] !== BARRED) left++;
      if (left !== need) return left > need;
      for (let i = starts[ballot]; i < starts[ballot + 1]; i++)
        if (states[items[i]] === OPEN) states[items[i]] = SEATED;
      return true;
    });
  }

  /**
   * Takes the case's best set under the weighting, and shifts weight to the ballots that it leaves worse off. Returns
   * that set if it is an improvement, null if the case is closed, or else the candidate on whom to split it.
   */
  private reweigh(
    seated: Candidate[],
    open: Candidate[],
    count: number,
    rounds: number,
  ): Improvement | Candidate | null {
    const { election, weighting } = this;
    if (count === 0 || count === open.length) return this.improvementBy([...seated, ...open.slice(0, count)]);
    const timesBest = new Int32Array(this.everyone.length);
    for (let round = 0; round < rounds; round++) {
      this.deadline.check();
      const values = this.everyone.map((c) => election.supporters.at(c).reduce((value, b) => value + weighting[b], 0));
      const best = [...seated, ...open.sort((a, b) => values[b] - values[a]).slice(0, count)];
      for (const candidate of best) timesBest[candidate]++;
      const gains = hitsOf(election, best).map((hits, ballot) => hits - this.hits[ballot]);
      const lead = gains.reduce((total, gain, ballot) => total + gain * weighting[ballot], 0);
      if (lead < 1 && this.rulesOut(seated, open, count)) return null;
      if (gains.every((gain) => gain >= 0)) return this.improvementBy(best) ?? open[0];
      const norm = gains.reduce((total, gain, b) => total + (gain < 0 || weighting[b] > 1 ? gain * gain : 0), 0);
      const step = (1.5 * (Math.max(lead, 0) + 1)) / norm;
      gains.forEach((gain, b) => (weighting[b] = Math.min(MOST_WEIGHT, Math.max(1, weighting[b] - step * gain))));
    }
    const [doubtful] = maxima(open, (c) => Math.min(timesBest[c], 3 * (rounds - timesBest[c])));
    return doubtful;
  }

  /** An improvement would lead the members by at least 1 under any such weighting. This checks, exactly, that no set does. */
  private rulesOut(seated: readonly Candidate[], open: readonly Candidate[], count: number): boolean {
    const whole = Array.from(this.weighting, (weight) => BigInt(Math.round(weight * PRECISION)));
    const valuesOf = (candidates: readonly Candidate[]): bigint[] =>
      candidates.map((c) => this.election.supporters.at(c).reduce((value, ballot) => value + whole[ballot], 0n));
    const best = sum(valuesOf(seated)) + sum(valuesOf(open).sort(descending).slice(0, count));
    return best < sum(valuesOf(this.members)) + BigInt(PRECISION);
  }

  private improvementBy(candidates: Candidate[]): Improvement | null {
    const hits = hitsOf(this.election, candidates);
    if (hits.some((count, ballot) => count < this.hits[ballot])) return null;
    const ballots = range(hits.length).filter((ballot) => hits[ballot] > this.hits[ballot]);
    if (ballots.length === 0) return null;
    const [before, after] = [new Set(this.members), new Set(candidates.sort(ascending))];
    const [joining, leaving] = [candidates.filter((c) => !before.has(c)), this.members.filter((c) => !after.has(c))];
    return { candidates, joining, leaving, ballots };
  }
}
