import { say } from '../../messages/message.js';
import { sortByKey } from '../election/id-order.js';
import { naturalKey } from '../election/natural-key.js';
import type { CandidateDetails } from '../election/input.js';
import { pastLimit } from '../limits.js';
import { lineNumber, unreadable, type Line, type Reading } from './reading.js';

export type ListedCandidate = CandidateDetails & { id: string };

const LONGEST_ID = 1000;
const SEVERAL = null;

/** The same for labels that differ only in letter case or spacing. */
export function fold(label: string): string {
  return label.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
}

/** Whether a label is what a counting machine writes where a voter made no valid choice. */
export function isNonVote(label: string): boolean {
  return /^[([]?((under|over)[- _]?vote[sd]?|skipped|no (vote|selection)|(blank|spoil(ed|t)|invalid) (vote|ballot)s?)[)\]]?$/i.test(
    label,
  );
}

/** The candidates of a file, in its order, and the ways in which its ballots may name them. */
export class CandidateList {
  /** Whether the votes made the candidates, so that anyone could be written in. */
  isOpen = false;
  /** Labels such as "undervote" that votes named, and the list does not. */
  readonly nonVotes = new Set<string>();
  private readonly byId = new Map<string, ListedCandidate>();
  private readonly byLabel = new Map<string, ListedCandidate | typeof SEVERAL>();
  private readonly byLetters = new Map<string, string>();
  private isSorted = false;

  constructor(private readonly reading: Reading) {}

  get size(): number {
    return this.byId.size;
  }

  all(): ListedCandidate[] {
    const candidates = [...this.byId.values()];
    return this.isSorted ? sortByKey(candidates, naturalKey) : candidates;
  }

  /** For a file with no list of its own, where the order of first mention would depend on the order of the ballots. */
  sortNaturally(): void {
    this.isSorted = true;
    this.reading.assume(say('candidates-in-natural-order'));
  }

  add(candidate: ListedCandidate, line: Line): void {
    const { id } = candidate;
    if (this.byId.has(id)) throw unreadable(lineNumber(line), say('file-candidate-listed-twice', { id }));
    if (id === '' || id.length > LONGEST_ID || !id.isWellFormed()) {
      throw unreadable(lineNumber(line), say('file-candidate-id-unfit', { most: LONGEST_ID }));
    }
    if (this.size >= this.reading.limits.candidates)
      throw pastLimit(this.reading.limits, 'candidates', { line: lineNumber(line) });
    this.byId.set(id, candidate);
    this.alias(id, candidate);
  }

  /** Lets ballots name this candidate by another label too. */
  alias(label: string, candidate: ListedCandidate): void {
    const known = this.byLabel.get(fold(label));
    this.byLabel.set(fold(label), known === undefined || known === candidate ? candidate : SEVERAL);
  }

  find(label: string): ListedCandidate | undefined {
    return this.byId.get(label) ?? this.byLabel.get(fold(label)) ?? undefined;
  }

  /** The id that a vote names. Undefined for what is no vote, and where the caller chose to ignore the unlisted. */
  resolve(label: string, line: Line): string | undefined {
    const id = this.find(label)?.id;
    if (id !== undefined) return id;
    if (isNonVote(label)) {
      this.nonVotes.add(label);
      return undefined;
    }
    const unlisted = this.reading.option('unlisted');
    if (!unlisted) {
      throw unreadable(lineNumber(line), say('vote-names-unlisted', { label }), 'unlisted-candidate');
    }
    this.reading.warnOfEach('unlisted-candidate', (count) =>
      say('unlisted-candidate', { unlisted, count, label, line: lineNumber(line) ?? 0 }),
    );
    if (unlisted === 'ignore') return undefined;
    this.add({ id: label }, line);
    return label;
  }

  /** As `resolve`, for a file in which a vote is what makes a candidate. */
  discover(label: string, line: Line): string {
    const id = this.find(label)?.id ?? label;
    if (id !== label) {
      this.reading.warnOfEach('respelled', (count) =>
        say('vote-respelled', { count, label, id, line: lineNumber(line) ?? 0 }),
      );
    } else if (!this.byId.has(id)) {
      this.isOpen = true;
      this.add({ id }, line);
      this.warnOfLookalike(id);
    }
    return id;
  }

  private warnOfLookalike(id: string): void {
    const letters = naturalKey(fold(id)).replace(/[^\p{L}\p{N}]/gu, '') || id;
    const lookalike = this.byLetters.get(letters);
    this.byLetters.set(letters, id);
    if (lookalike === undefined) return;
    this.reading.warn('similar-names', say('similar-names', { lookalike, id }));
  }
}
