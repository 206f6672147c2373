import { likelyWriteIns } from '../write-ins.js';
import { piecesOf, recurrence, sampleOf, trimmedPieces, type AnswerCounts } from './separators.js';

const FEWEST_ANSWERS_TO_JOIN = 20;
const FULL_NAME = /^\p{Lu}\S* (.* )?\p{Lu}\p{L}+(-\p{L}+)?$/u;

/** Two neighbouring parts of an answer that may be one label. */
export interface SplitLabel {
  answer: string;
  label: string;
  /** Neither is seen without the other, among different choices. */
  isInseparable: boolean;
  /** Both read like full names, and one also stands without the other. */
  isLikelyTwoNames: boolean;
}

/** Where a label stands in the distinct answers. `before` and `after` are neighbours that it always has. */
interface LabelNeighbours {
  before?: string;
  after?: string;
  answers: number;
  starts?: boolean;
  ends?: boolean;
  isLater?: boolean;
}

const standsAlone = ({ starts = false, ends = false }: LabelNeighbours): boolean => starts && ends;

/** One way to cut a column's answers into labels. */
export class AnswerSplit {
  readonly labels = new Map<string, string[]>();
  readonly mentions = new Map<string, number>();
  readonly writeIns: ReadonlySet<string>;

  constructor(
    private readonly answers: AnswerCounts,
    readonly separator: string,
    split = (answer: string): string[] => piecesOf(answer, separator),
  ) {
    // One string for each label, so that it is hashed once however many answers hold it.
    const seen = new Map<string, { label: string; count: number }>();
    for (const [answer, count] of answers) {
      const labels: string[] = [];
      for (const piece of split(answer)) {
        const label = piece.trim();
        if (!label) continue;
        let entry = seen.get(label);
        if (!entry) seen.set(label, (entry = { label, count: 0 }));
        entry.count += count;
        labels.push(entry.label);
      }
      this.labels.set(answer, labels);
    }
    for (const { label, count } of seen.values()) this.mentions.set(label, count);
    this.writeIns = likelyWriteIns(this.mentions);
  }

  /** Whether a label is made of other labels alone, as "Ann, Bob" is. */
  isCompound(label: string, separator: string): boolean {
    const parts = trimmedPieces(piecesOf(label, separator));
    return parts.length > 1 && parts.every((part) => this.mentions.has(part));
  }

  /** A form joins with a space or without, never both. Then the other spelling is inside a label: "Lee, Al,Roe, Jo". */
  bySpelling(): AnswerSplit {
    const { answers, separator } = this;
    const texts = [...answers.keys()];
    const isUsed = (spelling: RegExp): boolean => texts.some((answer) => spelling.test(answer));
    if (!isUsed(new RegExp(`[${separator}][^ ]`)) || !isUsed(new RegExp(`[${separator}] `))) return this;
    const sound = [true, false]
      .map((isSpaced) => this.joining((_, piece) => piece !== '' && piece.startsWith(' ') !== isSpaced))
      .filter((split) => split.keepsLabelsWhole());
    return sound.length === 1 ? sound[0] : this;
  }

  /** A form has one box for a write-in, so neighbouring scraps of text are one answer. */
  withWholeWriteIns(): AnswerSplit {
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
  splitLabel(): SplitLabel | undefined {
    if (this.separator !== ',' && this.separator !== '|') return undefined;
    const neighbours = this.neighbours();
    // In "Lee, Al" and "Roe, Al", no part ever takes the place of the other kind.
    const keepPlaces = ![...neighbours.values()].some(({ starts, ends, isLater }) => starts && (ends || isLater));
    if (!keepPlaces && [...neighbours.values()].every(({ before, after }) => !before && !after)) return undefined;
    // A label also ends where one that can start an answer follows it, and the other way round.
    const [closed, opened] = [new Set<string>(), new Set<string>()];
    for (const parts of this.writeIns.size > 0 ? this.labels.values() : []) {
      for (let i = 1; i < parts.length; i++) {
        if (neighbours.get(parts[i])?.starts) closed.add(parts[i - 1]);
        if (neighbours.get(parts[i - 1])?.ends) opened.add(parts[i]);
      }
    }
    let likeliest: SplitLabel | undefined;
    for (const [answer, parts] of this.labels) {
      for (let i = 1; i < parts.length; i++) {
        const [first, second] = [parts[i - 1], parts[i]];
        const [a, b] = [neighbours.get(first), neighbours.get(second)];
        if (!a || !b) continue;
        const follows = b.before === first && !(this.writeIns.has(second) && (a.ends ?? closed.has(first)));
        const leads = a.after === second && !(this.writeIns.has(first) && (b.starts ?? opened.has(second)));
        const isInseparable = follows && leads && a.answers > 1;
        if (!(follows || leads || keepPlaces) || (!isInseparable && likeliest?.isLikelyTwoNames === false)) continue;
        const isLikelyTwoNames =
          !isInseparable && (standsAlone(a) || standsAlone(b)) && FULL_NAME.test(first) && FULL_NAME.test(second);
        if ((isLikelyTwoNames && likeliest) || !this.isProse(answer, first, second)) continue;
        likeliest = { answer, label: this.spaced(first, second), isInseparable, isLikelyTwoNames };
        if (isInseparable) return likeliest;
      }
    }
    return likeliest;
  }

  /** Whether each answer could be a single label: none has more than two parts, and no part is an answer too. */
  couldBeWhole(): boolean {
    const all = [...this.labels.values()];
    return (
      recurrence(all) === 0 ||
      all.every((parts) => parts.length === 1 || (parts.length === 2 && !parts.some((part) => this.answers.has(part))))
    );
  }

  private neighbours(): Map<string, LabelNeighbours> {
    const neighbours = new Map<string, LabelNeighbours>();
    for (const parts of this.labels.values()) {
      parts.forEach((part, i) => {
        const [before, after] = [i > 0 ? parts[i - 1] : undefined, parts.at(i + 1)];
        let around = neighbours.get(part);
        if (!around) neighbours.set(part, (around = { before, after, answers: 0 }));
        around.answers++;
        if (around.before !== before) around.before = undefined;
        if (around.after !== after) around.after = undefined;
        if (before === undefined) around.starts = true;
        else around.isLater = true;
        if (after === undefined) around.ends = true;
      });
    }
    return neighbours;
  }

  private joining(isInside: (before: string, piece: string) => boolean): AnswerSplit {
    return new AnswerSplit(this.answers, this.separator, (answer) => {
      const labels: string[] = [];
      piecesOf(answer, this.separator).forEach((piece, i, pieces) => {
        if (i > 0 && isInside(pieces[i - 1], piece)) labels[labels.length - 1] += this.separator + piece;
        else labels.push(piece);
      });
      return labels;
    });
  }

  /** Whether labels recur, and none that holds the separator has swallowed another. A write-in may quote one. */
  private keepsLabelsWhole(): boolean {
    const { separator, mentions, writeIns } = this;
    const isWhole = (label: string): boolean => {
      const parts = trimmedPieces(piecesOf(label, separator));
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
