import type { BallotBox } from './ballot-box.js';
import type { Reading } from './reading.js';
import type { Sheet } from './sheets/sheet.js';

/** What a reader gets beside its input. */
export interface Extras {
  /** The text of the file sent as `weights`. A reader that takes it says so in `takesWeights`. */
  weights?: string;
}

export interface Reader<Input> {
  readonly name: string;
  readonly takesWeights?: boolean;
  detect(input: Input, reading: Reading): boolean;
  read(input: Input, box: BallotBox, extras: Extras): void;
}

/** Gets the text in composed form, with \n line ends. */
export type TextFormat = Reader<string> & { kind: 'text' };
export type JsonFormat = Reader<unknown> & { kind: 'json' };
/** Gets the table below the header, whether it came from CSV or from .xlsx. */
export type SheetFormat = Reader<Sheet> & { kind: 'sheet' };

export type Format = TextFormat | JsonFormat | SheetFormat;
