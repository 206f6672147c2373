import { range } from '../arithmetic.js';
import { findWitness } from '../axioms/cohesive-groups.js';
import { violations } from '../axioms/ejr-plus.js';
import { blocRow, WHOLE_DEFICIT, type Bloc } from '../certificates/bloc-row.js';
import type { Claim } from '../certificates/claim.js';
import { WHOLE_SEAT, type Point } from '../certificates/row.js';
import type { Deadline } from '../deadline.js';
import { slackFor, type Candidate, type Election } from '../election/election.js';
import { approximateWeights, Tally } from '../election/tally.js';
import { constraintOf, marginAt, pointAt, sharesOf, type Constraint } from './constraint.js';

const CUTS_PER_ROUND = 40;
const MOST_WITNESSES_KEPT = 40;
const LEAST_VIOLATION = 0.01;

/** Finds the blocs that a set of members, or a point between sets, does not serve as the axiom demands. */
export class BlocCuts {
  /** In rough nanoseconds. */
  work = 0;
  /** JR and EJR+ are screened in floating point, up to this many seats. */
  readonly levels: number;
  private readonly weights: Float64Array;
  /** For each level from 1, the candidates with enough supporters to deserve it. */
  private readonly popular: Candidate[][] = [];
  /** PJR and EJR are only audited for whole sets. Their witnesses are tried again at the points between. */
  private readonly witnesses: Bloc[] = [];
  private readonly lacks: Int32Array;
  /** For each ballot, the candidates that bring it nearer to its level, at the ballot's own place in the approvals. */
  private readonly helpers: Int32Array;
  private readonly helpersEnd: Int32Array;

  constructor(
    private readonly election: Election,
    private readonly axiom: Exclude<Claim['axiom'], 'none'>,
  ) {
    this.levels = axiom === 'ejr+' ? election.k : 1;
    this.weights = approximateWeights(election);
    const support = Tally.ofAll(election).all();
    for (let level = 1, among = range(support.length); level <= this.levels && among.length > 0; level++) {
      const slack = slackFor(election, level);
      this.popular.push((among = among.filter((c) => support[c] > slack)));
    }
    this.lacks = new Int32Array(election.weights.length);
    this.helpers = new Int32Array(election.approvals.items.length);
    this.helpersEnd = new Int32Array(election.weights.length);
  }

  /** Cuts that these members break. There are none only if they satisfy the axiom. */
  against(members: readonly Candidate[], deadline: Deadline): Constraint[] {
    const { election, axiom } = this;
    this.work += 4 * election.approvals.items.length;
    const point = pointAt(sharesOf(members, election.candidates.length));
    const excess = ({ weight, level }: { weight: bigint; level: number }): number => Number(weight) / level;
    const broken = violations(election, members, this.levels).sort((a, b) => excess(b) - excess(a));
    if (broken.length > 0 || axiom === 'jr' || axiom === 'ejr+') {
      return this.build(
        broken.slice(0, CUTS_PER_ROUND).map(({ candidate, level }) => ({ shared: [candidate], level })),
        point,
      );
    }
    const witness = findWitness(axiom, election, members, violations(election, members), deadline);
    if (!witness) return [];
    const approved = Tally.of(election, witness.ballots);
    const bloc = {
      shared: witness.candidates,
      level: witness.level,
      ...(axiom === 'pjr' && { tooFew: members.filter((c) => approved.of(c) > 0n) }),
    };
    if (this.witnesses.push(bloc) > MOST_WITNESSES_KEPT) this.witnesses.shift();
    return this.build([bloc], point);
  }

  /** The cuts that these shares of seats break most. It may miss some. */
  near(shares: Float64Array): Constraint[] {
    const point = pointAt(shares);
    const backed = range(point.length)
      .filter((c) => point[c] > 0)
      .sort((a, b) => point[b] - point[a] || a - b);
    const found: { bloc: Bloc; served: number }[] = [];
    for (let level = 1; this.popular[level - 1]?.length > 0; level++) {
      const isSettled = this.measureBallots(point, backed, level);
      const slack = Number(slackFor(this.election, level));
      for (const candidate of this.popular[level - 1]) {
        const served = point[candidate] === WHOLE_SEAT ? 1 : this.served(candidate, slack, shares, backed);
        if (served < 1 - LEAST_VIOLATION) found.push({ bloc: { shared: [candidate], level }, served });
      }
      if (isSettled) break;
    }
    const worst = found.sort((a, b) => a.served - b.served).slice(0, CUTS_PER_ROUND);
    return this.build([...worst.map(({ bloc }) => bloc), ...this.witnesses], point).filter(
      (constraint) => marginAt(constraint, shares) < -LEAST_VIOLATION,
    );
  }

  private build(blocs: readonly Bloc[], point: Point): Constraint[] {
    return blocs.flatMap((bloc) => {
      const row = blocRow(this.election, bloc, point);
      this.work += 150 * point.length + 60 * this.election.supporters.sizeOf(bloc.shared[0]);
      return row ? [constraintOf({ kind: 'bloc', point, ...bloc }, row, WHOLE_DEFICIT)] : [];
    });
  }

  /** Fills in each ballot's lack and helpers as `blocRow` finds them. True if no ballot is served at this level. */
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
    let isSettled = true;
    for (let ballot = 0; ballot < lacks.length; ballot++) {
      const [from, to] = [approvals.starts[ballot], helpersEnd[ballot]];
      let [lack, rest, next] = [level, rests[ballot], from];
      for (; lack > 1 && next < to && point[helpers[next]] * lack > rest; lack--) rest -= point[helpers[next++]];
      lacks[ballot] = rest >= lack * WHOLE_SEAT ? 0 : lack;
      if (lacks[ballot] === 0) isSettled = false;
      else if (next > from) helpersEnd[ballot] = (helpers.copyWithin(from, next, to), to - (next - from));
    }
    this.work += 5 * lacks.length;
    return isSettled;
  }

  /** How much of its deficit the point makes up for a candidate's supporters. */
  private served(candidate: Candidate, slack: number, shares: Float64Array, backed: readonly Candidate[]): number {
    const { lacks, helpers, helpersEnd, weights } = this;
    const { supporters, approvals } = this.election;
    const [from, to] = [supporters.starts[candidate], supporters.starts[candidate + 1]];
    let deficit = -slack;
    for (let i = from; i < to; i++) if (lacks[supporters.items[i]] > 0) deficit += weights[supporters.items[i]];
    this.work += 2 * (to - from);
    if (deficit <= 0) return 1;
    const reliefs = (this.reliefs ??= new Float64Array(shares.length));
    for (let i = from; i < to; i++) {
      const ballot = supporters.items[i];
      if (lacks[ballot] === 0) continue;
      const relief = weights[ballot] / lacks[ballot];
      for (let j = approvals.starts[ballot], end = helpersEnd[ballot]; j < end; j++) reliefs[helpers[j]] += relief;
    }
    this.work += 8 * (to - from) + 2 * backed.length;
    let served = 0;
    for (const c of backed) {
      served += shares[c] * (c === candidate ? 1 : Math.min(1, reliefs[c] / deficit));
      reliefs[c] = 0;
    }
    return served;
  }

  private reliefs?: Float64Array;
}
