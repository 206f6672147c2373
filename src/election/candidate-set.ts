import type { Candidate } from './election.js';

/** As many of a tie as an answer names. */
const MOST_NAMED = 100;

/** A tie as it is reported: how many are in it, and the first of them. */
export interface Tie {
  readonly count: number;
  readonly named: readonly Candidate[];
  has(candidate: Candidate): boolean;
}

export function tieOf(candidates: readonly Candidate[]): Tie {
  const named = candidates.slice(0, MOST_NAMED);
  const rest = CandidateSet.of(candidates.slice(MOST_NAMED));
  return { count: candidates.length, named, has: (candidate) => named.includes(candidate) || rest.has(candidate) };
}

/** One bit for each candidate, since thousands may tie for each of thousands of seats. It never changes. */
export class CandidateSet {
  private constructor(private readonly words: Uint16Array) {}

  static of(candidates: readonly Candidate[]): CandidateSet {
    let last = -1;
    for (let i = 0; i < candidates.length; i++) if (candidates[i] > last) last = candidates[i];
    const words = new Uint16Array((last >> 4) + 1);
    for (let i = 0; i < candidates.length; i++) words[candidates[i] >> 4] |= 1 << (candidates[i] & 15);
    return new CandidateSet(words);
  }

  /** The candidates of these sets, one set after the other. */
  static tie(...sets: CandidateSet[]): Tie {
    return {
      count: sets.reduce((count, set) => count + set.size, 0),
      named: sets.reduce<Candidate[]>((named, set) => named.concat(set.list(MOST_NAMED - named.length)), []),
      has: (candidate) => sets.some((set) => set.has(candidate)),
    };
  }

  has(candidate: Candidate): boolean {
    return ((this.words[candidate >> 4] >> (candidate & 15)) & 1) === 1;
  }

  get size(): number {
    let size = 0;
    for (let i = 0; i < this.words.length; i++) {
      let word = this.words[i];
      word -= (word >> 1) & 0x5555;
      word = (word & 0x3333) + ((word >> 2) & 0x3333);
      word = (word + (word >> 4)) & 0x0f0f;
      size += (word + (word >> 8)) & 31;
    }
    return size;
  }

  /** In tie order. */
  list(most = Infinity): Candidate[] {
    const found: Candidate[] = [];
    for (let i = 0; i < this.words.length && found.length < most; i++) {
      for (let word = this.words[i]; word !== 0 && found.length < most; word &= word - 1)
        found.push(16 * i + 31 - Math.clz32(word & -word));
    }
    return found;
  }

  within({ words }: CandidateSet): CandidateSet {
    const kept = this.words.slice(0, words.length);
    for (let i = 0; i < kept.length; i++) kept[i] &= words[i];
    return new CandidateSet(kept);
  }

  without({ words }: CandidateSet): CandidateSet {
    const kept = this.words.slice();
    for (let i = 0; i < Math.min(kept.length, words.length); i++) kept[i] &= ~words[i];
    return new CandidateSet(kept);
  }
}
