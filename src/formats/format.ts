import type { BallotBox } from './ballot-box.js';
import type { Reading } from './reading.js';
import type { Sheet } from './sheets/sheet.js';
import type { TableEnds, Grid } from './text/delimited.js';

/** The cells of CSV, of a workbook's sheet or of a JSON list, which are only parsed as far as they are wanted. */
export interface GridSource {
  /** All the rows, or at least this many. */
  grid(mostRows: number): Grid;
  /** So many filled rows from each end, and how many lie between, if there are more than `least` and that is cheap to see. */
  ends?(count: number, least: number): TableEnds | undefined;
  /** A point in a number cannot be a thousands mark. */
  pointIsDecimal: boolean;
}

/** The files that were sent beside the ballots. */
export interface CompanionFiles {
  /** The text of the file sent as `weights`. A reader that takes it says so in `takesWeights`. */
  weights?: string;
}

export interface Reader<Input> {
  readonly name: string;
  readonly takesWeights?: boolean;
  detect(input: Input, reading: Reading): boolean;
  read(input: Input, box: BallotBox, companions: CompanionFiles): void;
}

/** Gets the text in composed form, with \n line ends. */
export type TextFormat = Reader<string> & { kind: 'text' };
export type JsonFormat = Reader<unknown> & { kind: 'json'; detect(json: unknown): boolean };
/** Gets every row of a table, for an export whose header is fixed. */
export type GridFormat = Reader<Grid> & { kind: 'grid' };
/** Gets the table below the header, whether it came from CSV or from .xlsx. */
export type SheetFormat = Reader<Sheet> & { kind: 'sheet' };

export type Format = TextFormat | JsonFormat | GridFormat | SheetFormat;
