import { ascending, dividerBy, range } from '../arithmetic.js';
import type { Deadline } from '../deadline.js';
import { hitsOf } from '../election/coverage.js';
import { slackFor, type Ballot, type Candidate, type Election } from '../election/election.js';
import { positionsIn, type Lists } from '../election/lists.js';
import { weightOfAll } from '../election/tally.js';
import { twinsIn } from '../election/twins.js';
import { ceilingOf, estimateAt, tighten, type WinnableBallots } from './coalition-bound.js';

/** Ballots that deserve a seat for each of `candidates`, and would rather have those than the members. */
export interface Coalition {
  readonly candidates: readonly Candidate[];
  readonly ballots: readonly Ballot[];
  /** For FJR: each ballot approves at least this many of the candidates, and fewer members. */
  readonly level?: number;
}

/** What wins a ballot over. */
export interface Demand {
  readonly level?: number;
  /** How many candidates of a set the ballot must approve. Infinity if it never joins. */
  readonly needOf: (ballot: Ballot) => number;
}

/** Far above the rounding error of a sum over all ballots. Closer cases are searched, and compared exactly. */
const MARGIN = 1e-7;
const [ROOT_ROUNDS, NODE_ROUNDS] = [150, 30];

/**
 * A set of candidates that wins over enough ballots to deserve its seats, under one of the demands, or null if there is
 * none. Each size has its own search. They take turns with growing budgets, so a hard one hides no easy failure.
 */
export function findCoalition(election: Election, demands: Iterable<Demand>, deadline: Deadline): Coalition | null {
  const shareOf = dividerBy(election.total);
  const shares = Float64Array.from(election.weights, shareOf);
  const goals = range(election.k + 1).map((size) => shareOf(slackFor(election, size) + 1n) * (1 - MARGIN));
  const searchFor = (demand: Demand): CoalitionSearch => new CoalitionSearch(election, demand, shares, goals, deadline);
  let open: Iterable<Demand> = demands;
  const sizesLeft = new Map<Demand, number[]>();
  for (let budget = 1; ; budget *= 8) {
    for (const demand of open) {
      const search = searchFor(demand);
      const undecided: number[] = [];
      for (const size of sizesLeft.get(demand) ?? search.plausibleSizes()) {
        const found = search.run(size, budget);
        if (found) return found;
        if (found === undefined) undecided.push(size);
      }
      if (undecided.length > 0) sizesLeft.set(demand, undecided);
      else sizesLeft.delete(demand);
    }
    if (sizesLeft.size === 0) return null;
    open = [...sizesLeft.keys()];
  }
}

/** The sets that hold all of `chosen`, and take the rest from `open`. */
interface CoalitionNode {
  readonly chosen: readonly Candidate[];
  readonly open: readonly Candidate[];
  /** For each open candidate, a fraction of a seat from which the bound starts. */
  readonly fractions: Float64Array;
}

/** Branch and bound over the sets of one size. Floating point only prunes, and a set is accepted exactly. */
class CoalitionSearch {
  /** Those that approve enough candidates to be won over. The fields below index into this list. */
  private readonly ballots: Ballot[];
  private readonly needs: Int32Array;
  private readonly weights: Float64Array;
  private readonly supporters: Lists;
  private readonly everyone: Candidate[];

  constructor(
    private readonly election: Election,
    private readonly demand: Demand,
    shares: Float64Array,
    private readonly goals: readonly number[],
    private readonly deadline: Deadline,
  ) {
    const { approvals, candidates } = election;
    deadline.check();
    this.ballots = range(shares.length).filter((ballot) => demand.needOf(ballot) <= approvals.sizeOf(ballot));
    this.needs = Int32Array.from(this.ballots, demand.needOf);
    this.weights = Float64Array.from(this.ballots, (ballot) => shares[ballot]);
    this.supporters = approvals.select(this.ballots).transposed(candidates.length);
    this.everyone = range(candidates.length).filter((candidate) => this.supporters.sizeOf(candidate) > 0);
  }

  /** The sizes that one rough bound leaves open. A set never needs a candidate whom none of these ballots approves. */
  plausibleSizes(): number[] {
    const { everyone, election, goals } = this;
    const most = Math.min(election.k, everyone.length);
    const { winnable, within } = this.winnableBy([], everyone, most);
    const estimate = estimateAt(winnable, new Float64Array(everyone.length).fill(1 / everyone.length));
    const fewest = this.needs.reduce((least, need) => Math.min(least, need), Infinity);
    const sizes: number[] = [];
    const dearestFirst = estimate.prices.toSorted().reverse();
    let ceiling = estimate.base;
    for (let size = 1; size <= most; size++) {
      ceiling += dearestFirst[size - 1];
      if (size >= fewest && Math.min(within, ceiling) >= goals[size]) sizes.push(size);
    }
    return sizes;
  }

  /** Null if no set of this size will do, and undefined if `budget` nodes do not settle that. */
  run(size: number, budget: number): Coalition | null | undefined {
    const twins = twinsIn(this.election);
    const stack: CoalitionNode[] = [
      { chosen: [], open: this.everyone, fractions: new Float64Array(this.everyone.length).fill(1) },
    ];
    for (let visited = 0, node = stack.pop(); node; visited++, node = stack.pop()) {
      if (visited === budget) return undefined;
      this.deadline.check();
      const { chosen, open, fractions } = node;
      const count = size - chosen.length;
      if (open.length < count) continue;
      const { winnable, won, within } = this.winnableBy(chosen, open, count);
      const goal = this.goals[size] - won;
      if (within < goal) continue;
      let rounds = visited === 0 ? ROOT_ROUNDS : NODE_ROUNDS;
      const estimate = tighten(winnable, fractions, count, goal, () => --rounds > 0 && !this.deadline.hasPassed());
      if (ceilingOf(estimate, count) < goal) continue;

      const others = ceilingOf(estimate, count - 1);
      const viable = range(open.length)
        .filter((i) => others + estimate.prices[i] >= goal)
        .sort((a, b) => fractions[b] - fractions[a] || estimate.prices[b] - estimate.prices[a]);
      if (viable.length < count) continue;
      const favourites = [...chosen, ...viable.slice(0, count).map((i) => open[i])];
      const found = this.coalitionFor(favourites) ?? (visited === 0 ? this.bySwaps(favourites) : null);
      if (found) return found;

      const child = (chosen: readonly Candidate[], kept: number[]): CoalitionNode => ({
        chosen,
        open: kept.map((i) => open[i]),
        fractions: Float64Array.from(kept, (i) => fractions[i]),
      });
      // Whatever a twin could do in place of `next`, the branch with `next` covers.
      const next = open[viable[0]];
      stack.push(
        child(
          chosen,
          viable.filter((i) => twins[open[i]] !== twins[next]),
        ),
      );
      if (count > 1) stack.push(child([...chosen, next], viable.slice(1)));
    }
    return null;
  }

  /** The ballots that `count` more of `open` could win over, their weight, and the weight that is won already. */
  private winnableBy(
    chosen: readonly Candidate[],
    open: readonly Candidate[],
    count: number,
  ): { winnable: WinnableBallots; won: number; within: number } {
    const [lacks, reaches] = [this.lacksWith(chosen), new Int32Array(this.needs.length)];
    for (const candidate of open) this.shift(reaches, candidate, 1);
    const live: number[] = [];
    let [won, within] = [0, 0];
    lacks.forEach((lack, ballot) => {
      if (lack <= 0) won += this.weights[ballot];
      else if (lack <= Math.min(count, reaches[ballot])) {
        live.push(ballot);
        within += this.weights[ballot];
      }
    });
    const winnable = {
      supporters: this.supporters.select(open, positionsIn(live, lacks.length)),
      weights: new Float64Array(live.map((ballot) => this.weights[ballot])),
      lacks: new Int32Array(live.map((ballot) => lacks[ballot])),
      reaches: new Int32Array(live.map((ballot) => reaches[ballot])),
    };
    return { winnable, won, within };
  }

  /** Adds whoever wins most and drops whoever loses least. Each then rests for a while, so that no swap is undone. */
  private bySwaps(start: readonly Candidate[]): Coalition | null {
    const set = new Set(start);
    const lacks = this.lacksWith(start);
    const movedAt = new Map<Candidate, number>();
    const move = (step: number, joins: boolean): boolean => {
      let [best, bestGain] = [-1, -Infinity];
      for (const candidate of this.everyone) {
        if (set.has(candidate) === joins || step - (movedAt.get(candidate) ?? -Infinity) < (joins ? 4 : 1)) continue;
        const gain = joins ? this.weightLacking(lacks, candidate, 1) : -this.weightLacking(lacks, candidate, 0);
        if (gain > bestGain) [best, bestGain] = [candidate, gain];
      }
      if (best < 0) return false;
      if (joins) set.add(best);
      else set.delete(best);
      this.shift(lacks, best, joins ? -1 : 1);
      movedAt.set(best, step);
      return true;
    };
    for (let step = 0; step < 20 && move(step, true) && move(step, false); step++) {
      this.deadline.check();
      const found = this.coalitionFor([...set]);
      if (found) return found;
    }
    return null;
  }

  private coalitionFor(candidates: Candidate[]): Coalition | null {
    const { election, needs } = this;
    const hits = hitsOf(election, candidates);
    const ballots = this.ballots.filter((ballot, i) => hits[ballot] >= needs[i]);
    if (weightOfAll(election, ballots) <= slackFor(election, candidates.length)) return null;
    return { candidates: candidates.toSorted(ascending), ballots, level: this.demand.level };
  }

  private weightLacking(lacks: Int32Array, candidate: Candidate, lack: number): number {
    const { starts, items } = this.supporters;
    let weight = 0;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++)
      if (lacks[items[i]] === lack) weight += this.weights[items[i]];
    return weight;
  }

  private lacksWith(chosen: readonly Candidate[]): Int32Array {
    const lacks = this.needs.slice();
    for (const candidate of chosen) this.shift(lacks, candidate, -1);
    return lacks;
  }

  private shift(counts: Int32Array, candidate: Candidate, change: number): void {
    const { starts, items } = this.supporters;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) counts[items[i]] += change;
  }
}
