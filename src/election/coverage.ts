import { range } from '../arithmetic.js';
import { slackOf, type Candidate, type Election } from './election.js';
import { Tally } from './tally.js';

/** How many of the members each ballot approves. */
export function hitsOf({ supporters, weights }: Election, members: readonly Candidate[]): Int32Array {
  const { starts, items } = supporters;
  const hits = new Int32Array(weights.length);
  for (const member of members) for (let i = starts[member]; i < starts[member + 1]; i++) hits[items[i]]++;
  return hits;
}

/** A set of members, and the exact support that it leaves unrepresented. This is the JR check of Definition 1. */
export class Coverage {
  readonly members: Candidate[];
  /** How many members each ballot approves. */
  readonly hits: Int32Array;
  readonly unrepresented: Tally;
  private everyone?: Candidate[];

  constructor(
    readonly election: Election,
    members: readonly Candidate[] = [],
  ) {
    this.members = [...members];
    this.hits = hitsOf(election, members);
    this.unrepresented = new Tally(election);
    for (let ballot = 0; ballot < this.hits.length; ballot++) if (!this.hits[ballot]) this.unrepresented.add(ballot);
  }

  add(candidate: Candidate): void {
    this.members.push(candidate);
    this.cover(candidate);
  }

  remove(member: Candidate): void {
    this.members.splice(this.members.indexOf(member), 1);
    this.uncover(member);
  }

  /** Whether the other members are justifying without this one. */
  canSpare(member: Candidate): boolean {
    this.uncover(member);
    const justifying = this.isJustifying();
    this.cover(member);
    return justifying;
  }

  /** By how much a candidate's unrepresented support exceeds the slack. Positive means violated. */
  deficit(candidate: Candidate): bigint {
    return this.unrepresented.of(candidate) - slackOf(this.election, candidate);
  }

  violated(): Candidate[] {
    return this.unrepresented.deserving(1);
  }

  isJustifying(): boolean {
    return this.violated().length === 0;
  }

  /** The candidates with the most unrepresented support, in tie order. */
  mostSupported(among: readonly Candidate[] = (this.everyone ??= range(this.election.candidates.length))): Candidate[] {
    return this.unrepresented.greatest(among);
  }

  /** The unrepresented support that each candidate shares with this one. */
  sharedWith(candidate: Candidate): Tally {
    const { starts, items } = this.election.supporters;
    const shared = new Tally(this.election);
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) if (!this.hits[items[i]]) shared.add(items[i]);
    return shared;
  }

  private cover(candidate: Candidate): void {
    const { starts, items } = this.election.supporters;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      if (this.hits[items[i]]++ === 0) this.unrepresented.add(items[i], -1);
    }
  }

  private uncover(candidate: Candidate): void {
    const { starts, items } = this.election.supporters;
    for (let i = starts[candidate]; i < starts[candidate + 1]; i++) {
      if (--this.hits[items[i]] === 0) this.unrepresented.add(items[i]);
    }
  }
}

export function isJustifying(election: Election, members: readonly Candidate[]): boolean {
  return new Coverage(election, members).isJustifying();
}
