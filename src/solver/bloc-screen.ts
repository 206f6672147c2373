import { range } from '../arithmetic.js';
import { WHOLE_SEAT, type Point } from '../proofs/row.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { approximateWeights, Tally } from '../election/tally.js';
import { pointAt } from './constraint.js';

const SHARPENINGS = 2;

/** A candidate's supporters, and how much of their deficit the shares make up in the cut at `point`. */
export interface Screened {
  readonly candidate: Candidate;
  readonly level: number;
  readonly served: number;
  readonly point: () => Point;
}

/** Estimates the cuts of JR and EJR+ for all candidates at once. It mirrors `blocRow` in floating point. */
export class BlocScreen {
  /** In rough nanoseconds. */
  work = 0;
  private readonly weights: Float64Array;
  /** For each level from 1, the candidates with enough supporters to deserve it. */
  private readonly popular: Candidate[][] = [];
  /** For each ballot, how many members it lacks, or 0 if it is served. */
  private readonly lacks: Int32Array;
  /** For each ballot, the candidates with a share who bring it nearer, at the ballot's own place in the approvals. */
  private readonly helpers: Int32Array;
  private readonly helpersEnd: Int32Array;
  private readonly reliefs: Float64Array;

  constructor(
    private readonly election: Election,
    levels: number,
  ) {
    this.weights = approximateWeights(election);
    const tally = Tally.ofAll(election);
    for (let level = 1, among = range(election.candidates.length); level <= levels && among.length > 0; level++) {
      among = tally.deserving(level, among);
      this.popular.push(among);
    }
    this.lacks = new Int32Array(election.weights.length);
    this.helpers = new Int32Array(election.approvals.items.length);
    this.helpersEnd = new Int32Array(election.weights.length);
    this.reliefs = new Float64Array(election.candidates.length);
  }

  /** The blocs that these shares of seats leave short. */
  shortAt(shares: Float64Array): Screened[] {
    const point = pointAt(shares);
    const backed = range(point.length)
      .filter((c) => point[c] > 0)
      .sort((a, b) => point[b] - point[a] || a - b);
    const found: Screened[] = [];
    for (let level = 1, isAnyServed = true; isAnyServed && this.popular[level - 1]?.length > 0; level++) {
      isAnyServed = this.measureBallots(point, backed, level);
      const common = Number(slackFor(this.election, level));
      for (const candidate of this.popular[level - 1]) {
        if (point[candidate] === WHOLE_SEAT) continue;
        const slack = Number(this.election.budget?.slacks[candidate] ?? common);
        let cut = this.weigh(candidate, this.relieve(candidate, slack), shares, backed);
        let setAside: Candidate[] | undefined;
        for (let i = 0; i < SHARPENINGS && level === 1 && isWorthSharpening(cut, shares); i++) {
          const sharper = this.weigh(
            candidate,
            this.relieveWithout(cut.sufficient, candidate, slack, shares),
            shares,
            backed,
          );
          if (sharper.served > cut.served - 1e-6) break;
          [setAside, cut] = [cut.sufficient, sharper];
        }
        if (cut.served < 1)
          found.push({
            candidate,
            level,
            served: cut.served,
            point: () => (setAside ? pointAt(without(setAside, shares)) : point),
          });
      }
    }
    return found;
  }

  /** Fills in each ballot's lack and helpers. False if no ballot is served at this level. */
  private measureBallots(point: Point, backed: readonly Candidate[], level: number): boolean {
    const { lacks, helpers, helpersEnd } = this;
    const { supporters, approvals } = this.election;
    const rests = lacks.fill(0);
    helpersEnd.set(approvals.starts.subarray(0, -1));
    for (const c of backed) {
      for (let i = supporters.starts[c], end = supporters.starts[c + 1]; i < end; i++) {
        const ballot = supporters.items[i];
        helpers[helpersEnd[ballot]++] = c;
        rests[ballot] += point[c];
      }
      this.work += 3 * supporters.sizeOf(c);
    }
    let isAnyServed = false;
    for (let ballot = 0; ballot < lacks.length; ballot++) {
      const from = approvals.starts[ballot];
      const to = helpersEnd[ballot];
      let rest = rests[ballot];
      let lack = level;
      let next = from;
      for (; lack > 1 && next < to && point[helpers[next]] * lack > rest; lack--) rest -= point[helpers[next++]];
      lacks[ballot] = rest >= lack * WHOLE_SEAT ? 0 : lack;
      isAnyServed ||= lacks[ballot] === 0;
      helpersEnd[ballot] -= next - from;
      for (let i = from; next > from && i < helpersEnd[ballot]; i++) helpers[i] = helpers[i + next - from];
    }
    this.work += 5 * lacks.length;
    return isAnyServed;
  }

  /** The deficit of a candidate's supporters. If there is one, `reliefs` says who lessens it by how much. */
  private relieve(candidate: Candidate, slack: number): number {
    const { lacks, helpers, helpersEnd, weights, reliefs } = this;
    const { starts, items } = this.election.supporters;
    const ballotStarts = this.election.approvals.starts;
    const end = starts[candidate + 1];
    let deficit = -slack;
    for (let i = starts[candidate]; i < end; i++) if (lacks[items[i]] > 0) deficit += weights[items[i]];
    this.work += (deficit > 0 ? 10 : 2) * (end - starts[candidate]);
    for (let i = starts[candidate]; deficit > 0 && i < end; i++) {
      const ballot = items[i];
      if (lacks[ballot] === 0) continue;
      const relief = weights[ballot] / lacks[ballot];
      for (let j = ballotStarts[ballot], last = helpersEnd[ballot]; j < last; j++) reliefs[helpers[j]] += relief;
    }
    return deficit;
  }

  /** The same for JR, if none of those sits who would suffice alone. Other ballots are then short, and the cut can be sharper. */
  private relieveWithout(
    sufficient: readonly Candidate[],
    candidate: Candidate,
    slack: number,
    shares: Float64Array,
  ): number {
    const { helpers, helpersEnd, weights, reliefs } = this;
    const { supporters, approvals } = this.election;
    const others = without(sufficient, shares);
    let deficit = -slack;
    for (let i = supporters.starts[candidate]; i < supporters.starts[candidate + 1]; i++) {
      const ballot = supporters.items[i];
      const end = helpersEnd[ballot];
      let seats = 0;
      for (let j = approvals.starts[ballot]; j < end; j++) seats += others[helpers[j]];
      if (seats >= 1) continue;
      deficit += weights[ballot];
      for (let j = approvals.starts[ballot]; j < end; j++) reliefs[helpers[j]] += weights[ballot];
    }
    this.work += 10 * supporters.sizeOf(candidate) + 4 * shares.length;
    if (deficit <= 0) reliefs.fill(0);
    return deficit;
  }

  /** Uses up `reliefs`: how much of the deficit the shares make up, and who would make it up alone. */
  private weigh(
    candidate: Candidate,
    deficit: number,
    shares: Float64Array,
    backed: readonly Candidate[],
  ): { served: number; sufficient: Candidate[] } {
    const { reliefs } = this;
    const sufficient = [candidate];
    if (deficit <= 0) return { served: Infinity, sufficient };
    let served = shares[candidate];
    for (const c of backed) {
      if (c !== candidate) served += shares[c] * Math.min(1, reliefs[c] / deficit);
      if (c !== candidate && reliefs[c] >= deficit) sufficient.push(c);
      reliefs[c] = 0;
    }
    this.work += 3 * backed.length;
    return { served, sufficient };
  }
}

/** A cut must be nearly broken, and others than the bloc's own candidate must make up much of it alone. */
function isWorthSharpening(
  { served, sufficient }: { served: number; sufficient: Candidate[] },
  shares: Float64Array,
): boolean {
  return served < 1.1 && sufficient.slice(1).reduce((total, c) => total + shares[c], 0) > 0.15;
}

/** The shares, given that none of these candidates sits. */
function without(candidates: readonly Candidate[], shares: Float64Array): Float64Array {
  const rest = Math.max(0.01, 1 - candidates.reduce((total, c) => total + shares[c], 0));
  const others = shares.slice();
  for (let c = 0; c < others.length; c++) others[c] /= rest;
  for (const candidate of candidates) others[candidate] = 0;
  return others;
}
