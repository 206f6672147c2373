import { CsvError, parse, type Info, type Options } from 'csv-parse/sync';
import { unreadable } from '../reading.js';
import { LONGEST_ROW } from './decode.js';

/** Further delimiters count as text, so that `LONGEST_ROW` also bounds a row of nothing else. */
const MOST_CELLS = 2 ** 16;

/** Rows of cells. Lines are only counted when one is asked for, since that slows the parser down. */
export interface Grid {
  readonly rows: string[][];
  lineOf(row: number): number;
}

/** Parses delimited text whose first line is line `firstLine` of its file. Empty lines are left out. */
export function parseGrid(text: string, delimiter: string, firstLine: number, more: Options = {}): Grid {
  const options: Options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    max_record_size: LONGEST_ROW,
    ignore_last_delimiters: MOST_CELLS,
    // Trimming is slow, and only quotes need the parser to do it.
    trim: / "|" /.test(text) && new RegExp(`(^|[${delimiter}]) +"|" +([${delimiter}]|$)`, 'm').test(text),
    ...more,
  };
  try {
    return {
      rows: parse(text, options),
      lineOf(row) {
        const [{ record, info }] = parse(text, { ...options, info: true, from: row + 1, to: row + 1 }) as unknown as {
          record: string[];
          info: Info;
        }[];
        return firstLine + info.lines - record.join('').split('\n').length;
      },
    };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'A row is too long' : 'A quotation mark is out of place or never closed';
    throw unreadable(
      firstLine + Number(error.lines) - 1,
      `${cause}, on or above this line. Inside a quoted cell, write "" for ".`,
    );
  }
}

export function isBlank(row: readonly string[]): boolean {
  return row.every((cell) => cell.trim() === '');
}

/** The trimmed, non-empty parts of a list in one cell. */
export function splitList(cell: string, separator: string): string[] {
  const parts = cell.split(separator);
  for (let i = 0; i < parts.length; i++) parts[i] = parts[i].trim();
  return parts.includes('') ? parts.filter(Boolean) : parts;
}
