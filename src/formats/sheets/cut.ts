import { likelyWriteIns } from '../write-ins.js';
import { piecesOf, recurrence, sampleOf, tidy, type Counts } from './separators.js';

const FEWEST_ANSWERS_TO_JOIN = 20;

/** Two neighbouring parts of an answer that may be one label. */
export interface Bond {
  answer: string;
  label: string;
  /** Neither is seen without the other, among different choices. */
  isFirm: boolean;
}

/** One way to cut a column's answers into labels. */
export class Cut {
  readonly labels = new Map<string, string[]>();
  readonly mentions = new Map<string, number>();
  readonly writeIns: ReadonlySet<string>;

  constructor(
    private readonly answers: Counts,
    readonly separator: string,
    cut = (answer: string): string[] => tidy(piecesOf(answer, separator)),
  ) {
    for (const [answer, count] of answers) {
      const labels = cut(answer);
      this.labels.set(answer, labels);
      for (const label of labels) this.mentions.set(label, (this.mentions.get(label) ?? 0) + count);
    }
    this.writeIns = likelyWriteIns(this.mentions);
  }

  /** Whether a label is made of other labels alone, as "Ann, Bob" is. */
  isCompound(label: string, separator: string): boolean {
    const parts = tidy(piecesOf(label, separator));
    return parts.length > 1 && parts.every((part) => this.mentions.has(part));
  }

  /** A form joins with a space or without, never both. Then the other spelling is inside a label: "Lee, Al,Roe, Jo". */
  bySpelling(): Cut {
    const { answers, separator } = this;
    const spellings = new Set<boolean>();
    for (const answer of answers.keys()) {
      if (spellings.size === 2) break;
      for (const piece of piecesOf(answer, separator).slice(1)) if (piece) spellings.add(piece.startsWith(' '));
    }
    if (spellings.size < 2) return this;
    const sound = [true, false]
      .map((isSpaced) => this.joining((_, piece) => piece !== '' && piece.startsWith(' ') !== isSpaced))
      .filter((cut) => cut.keepsLabelsWhole());
    return sound.length === 1 ? sound[0] : this;
  }

  /** A form has one box for a write-in, so neighbouring scraps of text are one answer. */
  withWholeWriteIns(): Cut {
    const { writeIns, separator } = this;
    if (writeIns.size < 2) return this;
    const isLower = (label: string): boolean => /^\p{Ll}/u.test(label);
    const areCapitalised = [...this.mentions.keys()].every((label) => writeIns.has(label) || !isLower(label));
    const areMany = [...this.answers.values()].reduce((sum, count) => sum + count) >= FEWEST_ANSWERS_TO_JOIN;
    const isInside = (before: string, piece: string): boolean => {
      const [first, second] = [before.trim(), piece.trim()];
      if (!writeIns.has(first) || !writeIns.has(second)) return false;
      return (
        (areCapitalised && isLower(second)) ||
        (areMany && separator === ',' && this.isProse(before + separator + piece, first, second))
      );
    };
    const hasScraps = [...this.labels.values()].some((labels) =>
      labels.some((label, i) => writeIns.has(label) && writeIns.has(labels[i + 1])),
    );
    return hasScraps ? this.joining(isInside) : this;
  }

  /** Two parts may be one label with the separator in it, if one of them is never seen without the other. */
  bond(): Bond | undefined {
    if (this.separator !== ',' && this.separator !== '|') return undefined;
    const [before, after] = [new Map<string, string | undefined>(), new Map<string, string | undefined>()];
    const [firsts, lasts, laters, inSeveral] = [
      new Set<string>(),
      new Set<string>(),
      new Set<string>(),
      new Set<string>(),
    ];
    const meet = (seen: typeof before, part: string, neighbour: string | undefined): void => {
      if (!seen.has(part)) seen.set(part, neighbour);
      else if (seen.get(part) !== neighbour) seen.set(part, undefined);
    };
    for (const parts of this.labels.values()) {
      firsts.add(parts[0]);
      lasts.add(parts[parts.length - 1]);
      parts.forEach((part, i) => {
        if (before.has(part)) inSeveral.add(part);
        if (i > 0) laters.add(part);
        meet(before, part, parts[i - 1]);
        meet(after, part, parts[i + 1]);
      });
    }
    // In "Lee, Al" and "Roe, Al", no part ever takes the place of the other kind.
    const keepPlaces = ![...firsts].some((part) => lasts.has(part) || laters.has(part));
    let loose: Bond | undefined;
    for (const [answer, parts] of this.labels) {
      for (let i = 1; i < parts.length; i++) {
        const [first, second] = [parts[i - 1], parts[i]];
        const follows = before.get(second) === first && !(this.writeIns.has(second) && lasts.has(first));
        const leads = after.get(first) === second && !(this.writeIns.has(first) && firsts.has(second));
        const isFirm = follows && leads && inSeveral.has(first);
        if (!(isFirm || (!loose && (follows || leads || keepPlaces))) || !this.isProse(answer, first, second)) continue;
        loose = { answer, label: this.spaced(first, second), isFirm };
        if (isFirm) return loose;
      }
    }
    return loose;
  }

  /** Whether each answer could be a single label: none has more than two parts, and no part is an answer too. */
  couldBeWhole(): boolean {
    const all = [...this.labels.values()];
    return (
      recurrence(all) === 0 ||
      all.every((parts) => parts.length === 1 || (parts.length === 2 && !parts.some((part) => this.answers.has(part))))
    );
  }

  private joining(isInside: (before: string, piece: string) => boolean): Cut {
    return new Cut(this.answers, this.separator, (answer) => {
      const labels: string[] = [];
      piecesOf(answer, this.separator).forEach((piece, i, pieces) => {
        if (i > 0 && isInside(pieces[i - 1], piece)) labels[labels.length - 1] += this.separator + piece;
        else labels.push(piece);
      });
      return tidy(labels);
    });
  }

  /** Whether labels recur, and none that holds the separator has swallowed another. A write-in may quote one. */
  private keepsLabelsWhole(): boolean {
    const { separator, mentions, writeIns } = this;
    const isWhole = (label: string): boolean => {
      const parts = tidy(piecesOf(label, separator));
      if (parts.length < 2) return true;
      if (writeIns.has(label)) return !this.isCompound(label, separator);
      return (mentions.get(label) ?? 0) > 1 && !parts.some((part) => mentions.has(part));
    };
    const sample = sampleOf([...this.labels.keys()]).map((answer) => this.labels.get(answer) ?? []);
    return recurrence(sample) > 0 && [...mentions.keys()].every(isWhole);
  }

  private spaced(first: string, second: string): string {
    return this.separator === ',' ? `${first}, ${second}` : `${first} ${this.separator} ${second}`;
  }

  /** Whether the separator stands between these parts as it would in a label. In "3, 7" or "c3, c7" it does not. */
  private isProse(answer: string, first: string, second: string): boolean {
    if (this.separator === ',' && /\d$/.test(first) && /^\d{3}\D/.test(second)) return true;
    const [a, b] = [first, second].map((part) => /^(\D*)\d+$/.exec(part)?.[1]);
    return (a === undefined || a !== b) && answer.includes(this.spaced(first, second));
  }
}
