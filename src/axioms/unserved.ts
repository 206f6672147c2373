import { ascending, ceilDivide } from '../arithmetic.js';
import { hitsOf } from '../election/coverage.js';
import { type Ballot, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { ableToLift, type UnservedBloc } from './ejr-plus.js';

/** The violations of a changing set of members. A change reads only the member's own ballots. */
export class Unserved {
  private readonly hits: Int32Array;
  private readonly isMember: Uint8Array;
  /** For each number of members that some ballot approves, how many ballots do. */
  private readonly ballotsWith = new Map<number, number>();
  /** For each of those numbers below `levels`, the support among the ballots with at most that many. */
  private readonly tallies = new Map<number, Tally>();

  constructor(
    private readonly election: Election,
    members: readonly Candidate[],
    private readonly levels: number,
  ) {
    this.hits = hitsOf(election, members);
    this.isMember = new Uint8Array(election.candidates.length);
    for (const member of members) this.isMember[member] = 1;
    this.hits.forEach((hits, ballot) => {
      this.ballotsWith.set(hits, (this.ballotsWith.get(hits) ?? 0) + 1);
      if (hits >= levels) return;
      const tally = this.tallies.get(hits) ?? new Tally(election);
      tally.add(ballot);
      this.tallies.set(hits, tally);
    });
    this.steps().forEach(([, tally], i, steps) => i > 0 && tally.addAll(steps[i - 1][1]));
  }

  add(candidate: Candidate): void {
    this.isMember[candidate] = 1;
    for (const ballot of this.election.supporters.at(candidate)) this.move(ballot, 1);
  }

  remove(member: Candidate): void {
    this.isMember[member] = 0;
    for (const ballot of this.election.supporters.at(member)) this.move(ballot, -1);
  }

  /** The answer to a question about the other members. */
  without<T>(member: Candidate, ask: (others: this) => T): T {
    this.remove(member);
    const answer = ask(this);
    this.add(member);
    return answer;
  }

  /** The first of `eachViolation`. */
  first(): UnservedBloc | undefined {
    for (const bloc of this.violations()) return bloc;
    return undefined;
  }

  /** Of `eachViolation` at the highest level, the first of the heaviest. */
  worst(): UnservedBloc | undefined {
    for (const [hits, tally] of this.steps().reverse()) {
      const [candidate] = tally.greatest(this.violated(tally, hits + 1));
      if (candidate === undefined) continue;
      const weight = tally.of(candidate);
      return { candidate, weight, level: Math.min(this.lastLevelOf(hits), seatsDeserved(this.election, weight)) };
    }
    return undefined;
  }

  /** As `completers`. */
  completers(rivals: readonly Candidate[]): readonly Candidate[] {
    const mostHits = Math.max(0, ...this.ballotsWith.keys());
    return ableToLift(this.election, this.hits, mostHits, this.violations(), rivals, this.levels);
  }

  private *violations(): Generator<UnservedBloc> {
    for (const [hits, tally] of this.steps()) {
      let violated = this.violated(tally, hits + 1);
      for (let level = hits + 1; violated.length > 0 && level <= this.lastLevelOf(hits); level++) {
        for (const candidate of violated) yield { candidate, level, weight: tally.of(candidate) };
        violated = tally.deserving(level + 1, violated);
      }
    }
  }

  private violated(tally: Tally, level: number): Candidate[] {
    return tally.deserving(level).filter((candidate) => !this.isMember[candidate]);
  }

  private steps(): [hits: number, tally: Tally][] {
    return [...this.tallies].sort(([a], [b]) => ascending(a, b));
  }

  /** The last listed level whose blocs are those of the ballots with at most this many members. */
  private lastLevelOf(hits: number): number {
    const higher = [...this.ballotsWith.keys()].filter((other) => other > hits);
    return Math.min(this.levels, ...(higher.length > 0 ? higher : [hits + 1]));
  }

  private move(ballot: Ballot, change: 1 | -1): void {
    const { ballotsWith, tallies } = this;
    const [from, to] = [this.hits[ballot], (this.hits[ballot] += change)];
    if (to < this.levels && !tallies.has(to)) {
      const tally = new Tally(this.election);
      const below = tallies.get(Math.max(...[...tallies.keys()].filter((hits) => hits < to)));
      if (below) tally.addAll(below);
      tallies.set(to, tally);
    }
    tallies.get(Math.min(from, to))?.add(ballot, change === 1 ? -1 : 1);
    ballotsWith.set(to, (ballotsWith.get(to) ?? 0) + 1);
    ballotsWith.set(from, (ballotsWith.get(from) ?? 0) - 1);
    if (ballotsWith.get(from) !== 0) return;
    ballotsWith.delete(from);
    tallies.delete(from);
  }
}

/** The most seats whose slack this weight passes. */
function seatsDeserved({ k, quota, total }: Election, weight: bigint): number {
  return Number(quota === 'hare' ? (weight * BigInt(k)) / total : ceilDivide(weight * BigInt(k + 1), total) - 1n);
}
