import { shortened, type Message } from '../../messages/message.js';

export const ROLES = ['voter', 'weight', 'candidate', 'choices', 'mark', 'ignored', 'undecided'] as const;

export type Role = (typeof ROLES)[number];

/** How a spreadsheet was laid out, for a client to show. Its rows may name voters, so it is never logged or recorded. */
export interface Table {
  /** The line on which the header starts. */
  headerLine: number;
  header: string[][];
  /** `why` is the English of `sentences`. `candidate` is the id of the candidate whose marks the column holds. */
  columns: { number: number; title: string; role: Role; why: string; sentences?: Message[]; candidate?: string }[];
  /** What could hold the votes. Each title is a value for the option `column`. */
  questions: { title: string; columns: number[]; counted: boolean }[];
  /** `approves` is null while that is not settled. */
  marks: { mark: string; count: number; approves: boolean | null }[];
  rows: string[][];
  rowCount: number;
}

const LONGEST_CELL_SHOWN = 200;

export function shown(cell = ''): string {
  return shortened(cell, LONGEST_CELL_SHOWN).trim().toWellFormed();
}
