import { say } from '../../messages/message.js';
import { digitsIn } from '../election/decimal.js';
import type { BallotInput } from '../election/input.js';
import { pastLimit } from '../limits.js';
import { CandidateList, isNonVote, type ListedCandidate } from './candidate-list.js';
import { noFunding } from './funding.js';
import { lineNumber, unreadable, type Line, type Reading } from './reading.js';

export interface Vote {
  /** Labels of listed candidates. */
  approves: readonly string[];
  /** A plain decimal. */
  weight?: string;
  voter?: string;
  line: Line;
}

/** Collects what a reader finds, and applies the checks that all formats share. */
export class BallotBox {
  readonly candidates: CandidateList;
  /** The number of seats, where the file states it. */
  k?: number;
  readonly funding = noFunding();
  private readonly cast: (BallotInput | undefined)[] = [];
  private readonly voters = new Map<string | number, number>();

  /** `sheet` holds the candidates that were sent beside the file. `countsSeats` sets a budget's rule aside. */
  constructor(
    readonly reading: Reading,
    readonly sheet?: readonly ListedCandidate[],
    readonly countsSeats = false,
  ) {
    this.candidates = new CandidateList(reading);
  }

  get ballots(): BallotInput[] {
    return this.cast.filter((ballot) => ballot !== undefined);
  }

  /** Returns the ballot's place in the box, unless an earlier ballot of its voter keeps it out. */
  add({ approves: labels, weight, voter, line }: Vote): number | undefined {
    const { limits } = this.reading;
    if (this.cast.length >= limits.ballots) throw pastLimit(limits, 'ballots', { line: lineNumber(line) });
    if (weight !== undefined && digitsIn(weight) > limits.weightDigits) {
      throw pastLimit(limits, 'weightDigits', { line: lineNumber(line) });
    }
    if (voter && !this.admit(voter, line)) return undefined;
    const approves = this.distinctIds(labels, line);
    return this.cast.push(weight === undefined || weight === '1' ? approves : { approves, weight }) - 1;
  }

  /** Whether the ballot at this place is there, and no later one of its voter has replaced it. */
  counts(place: number | undefined): boolean {
    return place !== undefined && this.cast[place] !== undefined;
  }

  /** The approvals of a ranking, whose ranks may hold ties. */
  topOf(ranks: readonly (readonly string[])[], line: Line): string[] {
    const top = this.reading.option('approveTop');
    if (top !== undefined) return (top === 'all' ? ranks : ranks.slice(0, top)).flat();
    throw unreadable(lineNumber(line), say('ballots-are-rankings'), 'rankings');
  }

  private distinctIds(labels: readonly string[], line: Line): string[] {
    const ids = labels.map((label) => this.candidates.resolve(label, line));
    const isClean = ids.length <= 16 && ids.every((id, i) => id !== undefined && ids.indexOf(id) === i);
    if (isClean) return ids as string[];
    const listed = ids.filter((id) => id !== undefined);
    const distinct = [...new Set(listed)];
    const votesIn = (some: string[]): number => some.filter((id) => !isNonVote(id)).length;
    if (distinct.length < listed.length && votesIn(distinct) < votesIn(listed)) {
      this.reading.warnOfEach('repeated-approval', (count) =>
        say('file-repeated-approval', { count, line: lineNumber(line) ?? 0 }),
      );
    }
    return distinct;
  }

  private admit(voter: string, line: Line): boolean {
    const rule = this.reading.option('repeatedVoters');
    // A million numbers are much cheaper to keep than a million strings.
    const key = /^[1-9]\d{0,9}$/.test(voter) ? Number(voter) : voter;
    const earlier = this.voters.get(key);
    if (earlier !== undefined) {
      if (!rule) {
        throw unreadable(lineNumber(line), say('voter-voted-before', { voter }), 'repeated-voter');
      }
      this.reading.warnOfEach('repeated-voter', (count) =>
        say('repeated-voter', { count, counted: rule, line: lineNumber(line) ?? 0 }),
      );
      if (rule === 'first') return false;
      if (rule === 'last') this.cast[earlier] = undefined;
    }
    this.voters.set(key, this.cast.length);
    return true;
  }
}
