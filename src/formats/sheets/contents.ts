// What cells hold, whatever the language of their title.
import { fold } from '../candidate-list.js';
import { joinedBySpaces, listIn } from './cell-lists.js';
import { meaningOf, rankOf } from './marks.js';
import { isNumber } from './numbers.js';
import { joinedChoiceScore, trimmedPieces } from './separators.js';

export type CellKind = 'blank' | 'mark' | 'number' | 'time' | 'address' | 'token' | 'text';

const LONGEST_TYPED_CELL = 130;
const CELLS_SAMPLED = 200;

const DATE = String.raw`(\d{4}[-/.] ?\d\d?[-/.] ?\d\d?|\d\d?[-/.] ?\d\d?[-/.] ?(\d{4}|\d\d))\.?`;
const CLOCK = String.raw`\d\d?[:.]\d\d([:.]\d\d([.,]\d+)?)?`;
/** Such as "AM GMT+2", "p. m." or "Z". */
const ZONE = String.raw`(\s?[\p{L}.]{1,6}){0,3}\s?([+-][\d:]{1,5})?`;
const TIME = new RegExp(
  String.raw`^(${DATE}([,\s]{0,2}\p{L}{0,4}\s?${CLOCK}${ZONE})?|\d\d?(:\d\d){1,2}(\s?[ap]m)?)$`,
  'iu',
);
const ADDRESS = /^[^\s@,;|]+@[^\s@,;|.]+\.[^\s@,;|]+$/;
/** Such as "2,5 %", "€ 300" or "45/1000". */
const AMOUNT = /^(\p{Sc} ?)?\d[\d.,'’\s]*([%‰\p{Sc}]|m²|m2|ha|[A-Z]{3}|\/ ?\d+)?$/u;
const TOKEN = /^(?=.*\d)[\w-]{8,}$/;

export function kindOf(cell: string): CellKind {
  if (cell === '') return 'blank';
  if (cell.length > LONGEST_TYPED_CELL) return 'text';
  if (meaningOf(cell)) return 'mark';
  if (TIME.test(cell)) return 'time';
  if (isNumber(cell)) return 'number';
  return ADDRESS.test(cell) ? 'address' : TOKEN.test(cell) ? 'token' : 'text';
}

export function isAnonymous(cell: string): boolean {
  if (!/an[oóô]n/i.test(cell)) return false;
  return /^(\p{L}+ )?an[oóô]n([iy]m\p{L}*)?( \p{L}+)?$/iu.test(cell) && !/^anon \p{L}| anon$/iu.test(cell);
}

/** A sample of one column. It only suggests a reading: whoever reads the column checks every cell. */
export class ColumnSample {
  /** Filled cells from all over the column. */
  readonly cells: string[] = [];
  readonly values: ReadonlySet<string>;
  /** What most cells hold. */
  readonly kind: CellKind;
  private readonly named: string[];
  private joins?: boolean;

  /** `labels` are the column's own, which some forms repeat as the mark. */
  constructor(rows: readonly (readonly string[])[], column: number, labels: readonly string[] = []) {
    const stride = Math.ceil(rows.length / CELLS_SAMPLED);
    // A column that is mostly blank takes further rounds, until every row has been seen.
    for (let start = 0; start < stride && this.cells.length < CELLS_SAMPLED / 10; start++) {
      for (let row = start; row < rows.length; row += stride) {
        const cell = rows[row][column]?.trim();
        if (cell) this.cells.push(cell);
      }
    }
    this.values = new Set(this.cells);
    const own = labels.map(fold);
    const kindsOf = new Map([...this.values].map((cell) => [cell, own.includes(fold(cell)) ? 'mark' : kindOf(cell)]));
    const anonymous = [...this.values].filter(isAnonymous);
    this.named = anonymous.length > 0 ? this.cells.filter((cell) => !anonymous.includes(cell)) : this.cells;
    const kinds = this.named.map((cell) => kindsOf.get(cell));
    const holds = (share: number, ...some: CellKind[]): boolean =>
      kinds.filter((kind) => some.includes(kind ?? 'text')).length >= share * kinds.length;
    const typed = (['mark', 'time', 'address', 'token'] as const).find((kind) => holds(0.6, kind));
    this.kind = kinds.length === 0 ? 'blank' : (typed ?? (holds(1, 'number', 'mark') ? 'number' : 'text'));
  }

  /** Whether few cells recur, as with names and ids. */
  get isDistinct(): boolean {
    const { named } = this;
    return new Set(named).size >= 0.8 * named.length;
  }

  /** Whether a cell could be a rank below the first. */
  get hasRanks(): boolean {
    return this.cells.some((cell) => (rankOf(cell) ?? 0) > 1);
  }

  /** Whether most cells are amounts, with a unit or without, and not only 0 and 1. */
  get hasAmounts(): boolean {
    const amounts = this.cells.filter((cell) => AMOUNT.test(cell));
    if (this.kind === 'time' || this.isJoined) return false;
    return this.kind === 'number' || (amounts.length >= 0.6 * this.cells.length && !amounts.every(meaningOf));
  }

  /** Whether cells join several labels that recur. */
  get isJoined(): boolean {
    return (this.joins ??= this.findJoins());
  }

  private findJoins(): boolean {
    const joined = this.cells.filter((cell) => /[;,|\n]/.test(cell));
    if (this.kind === 'text' && this.cells.every(listIn)) return true;
    if (joined.length === 0 && this.kind !== 'time') return joinedBySpaces([...this.values]) === 'codes';
    if (this.kind !== 'text') return false;
    if (joined.filter((cell) => /;(\S|$)/.test(cell)).length > this.cells.length / 2) return true;
    return joinedChoiceScore(this.cells) > 0.2;
  }

  /** Whether each voter wrote something of their own. */
  get isFreeText(): boolean {
    const parts = this.named.flatMap(partsOf);
    const words = parts.join(' ').split(' ').length;
    const isTelling = this.cells.length >= 5 || words >= 3 * parts.length;
    return this.kind === 'text' && isTelling && !this.isJoined && new Set(parts).size >= 0.9 * parts.length;
  }
}

function partsOf(cell: string): string[] {
  return trimmedPieces(cell.split(/[;,|\n]/, 100));
}
