import { digitsIn } from '../election/decimal.js';
import type { BallotInput } from '../election/input.js';
import { pastLimit } from '../limits.js';
import { counted, quote } from '../wording.js';
import { CandidateList, isNonVote, type ListedCandidate } from './candidate-list.js';
import { lineNumber, onLine, unreadable, type Line, type Reading } from './reading.js';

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
  private readonly cast: (BallotInput | undefined)[] = [];
  private readonly voters = new Map<string | number, number>();

  /** `sheet` holds the candidates that were sent beside the file. */
  constructor(
    readonly reading: Reading,
    readonly sheet?: readonly ListedCandidate[],
  ) {
    this.candidates = new CandidateList(reading);
  }

  get ballots(): BallotInput[] {
    return this.cast.filter((ballot) => ballot !== undefined);
  }

  add({ approves: labels, weight, voter, line }: Vote): void {
    const { limits } = this.reading;
    if (this.cast.length >= limits.ballots) throw pastLimit(limits, 'ballots', { line: lineNumber(line) });
    if (weight !== undefined && digitsIn(weight) > limits.weightDigits) {
      throw pastLimit(limits, 'weightDigits', { line: lineNumber(line) });
    }
    if (voter && !this.admit(voter, line)) return;
    const approves = this.distinctIds(labels, line);
    this.cast.push(weight === undefined || weight === '1' ? approves : { approves, weight });
  }

  /** The approvals of a ranking, whose ranks may hold ties. */
  topOf(ranks: readonly (readonly string[])[], line: Line): string[] {
    const top = this.reading.option('approveTop');
    if (top !== undefined) return (top === 'all' ? ranks : ranks.slice(0, top)).flat();
    const message =
      'These ballots are rankings. Set "approveTop" to the number of ranks that count as approvals, or to "all".';
    throw unreadable(lineNumber(line), message, 'rankings');
  }

  private distinctIds(labels: readonly string[], line: Line): string[] {
    const ids = labels.map((label) => this.candidates.resolve(label, line));
    const isClean = ids.length <= 16 && ids.every((id, i) => id !== undefined && ids.indexOf(id) === i);
    if (isClean) return ids as string[];
    const listed = ids.filter((id) => id !== undefined);
    const distinct = [...new Set(listed)];
    const votesIn = (some: string[]): number => some.filter((id) => !isNonVote(id)).length;
    if (distinct.length < listed.length && votesIn(distinct) < votesIn(listed)) {
      this.reading.warnOfEach('repeated-approval', (count) => {
        return `${counted(count, 'ballot names', 'ballots name')} a candidate twice, first${onLine(line)}. That counts once.`;
      });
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
        const message = `The voter ${quote(voter)} has voted before. Set "repeatedVoters" to count the "first", the "last" or "all" of such ballots.`;
        throw unreadable(lineNumber(line), message, 'repeated-voter');
      }
      this.reading.warnOfEach('repeated-voter', (count) => {
        return `${counted(count, 'ballot repeats', 'ballots repeat')} a voter id, first${onLine(line)}. Counted: ${rule}.`;
      });
      if (rule === 'first') return false;
      if (rule === 'last') this.cast[earlier] = undefined;
    }
    this.voters.set(key, this.cast.length);
    return true;
  }
}
