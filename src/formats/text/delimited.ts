import { CsvError, parse, type Info, type Options } from 'csv-parse/sync';
import { say } from '../../../messages/message.js';
import { enforce, type Limits } from '../../limits.js';
import { oversized, unreadable } from '../reading.js';
import { LONGEST_ROW, occurrences } from './decode.js';

/** Further delimiters count as text, so that `LONGEST_ROW` also bounds a row of nothing else. */
const MOST_CELLS = 2 ** 16;

/** Room for the columns that are no candidates. */
const SPARE_COLUMNS = 100;

/** What a cell counts towards the limit on parsed bytes, even if it is blank. */
export const BYTES_PER_CELL = 8;

/** Trimmed, and empty for a column that the row lacks. */
export const cellAt = (row: readonly string[], column: number): string => row[column]?.trim() ?? '';

/** Rows of cells. Lines are only counted when one is asked for, since that slows the parser down. */
export interface Grid {
  readonly rows: string[][];
  lineOf(row: number): number;
}

/** Parses delimited text whose first line is line `firstLine` of its file. Empty lines are left out. */
export function parseGrid(text: string, delimiter: string, firstLine: number, more: Options = {}): Grid {
  // Below the last quotation mark each line is a row, and splitting it is several times faster than parsing it.
  const lastQuote = more.quote === false ? -1 : text.lastIndexOf('"');
  const end = lastQuote < 0 ? 0 : text.indexOf('\n', lastQuote) + 1 || text.length;
  const quoted =
    end === 0 ? { rows: [], lineOf: () => firstLine } : parseQuoted(text.slice(0, end), delimiter, firstLine, more);
  const room = Number(more.to ?? Infinity) - quoted.rows.length;
  if (room <= 0 || end === text.length) return quoted;
  return joinGrids(quoted, splitPlain(text.slice(end), delimiter, firstLine + occurrences(text, '\n', end), room));
}

/** The filled rows at both ends of a table, and the number of those between. */
export interface TableEnds {
  rows: string[][];
  unread: number;
}

/** Counts rows without keeping them. That needs a row to be a line, so only the top may hold quotation marks. */
export function endsOf(text: string, delimiter: string, count: number, least: number): TableEnds | undefined {
  if (text.length < 2 * least || occurrences(text, '\n') < least) return undefined;
  const filledLine = new RegExp(`[^\\s${delimiter}][^\\n]*`, 'g');
  const lineEnds = new Int32Array(count + 1);
  let filled = 0;
  let topEnd = 0;
  while (filledLine.test(text)) {
    lineEnds[++filled % (count + 1)] = filledLine.lastIndex;
    if (filled === count) topEnd = filledLine.lastIndex;
  }
  if (filled <= Math.max(least, 2 * count) || text.includes('"', topEnd)) return undefined;
  const both = text.slice(0, topEnd) + text.slice(lineEnds[(filled - count) % (count + 1)]);
  return { rows: parseGrid(both, delimiter, 1).rows.filter((row) => !isBlank(row)), unread: filled - 2 * count };
}

export function joinGrids(above: Grid, below: Grid): Grid {
  const { length } = above.rows;
  if (length === 0) return below;
  return {
    rows: above.rows.concat(below.rows),
    lineOf: (row) => (row < length ? above.lineOf(row) : below.lineOf(row - length)),
  };
}

export function enforceWidth(columns: number, limits: Limits, line?: number): void {
  enforce(limits, 'candidates', columns - SPARE_COLUMNS, { line });
}

function splitPlain(text: string, delimiter: string, firstLine: number, mostRows: number): Grid {
  const rows: string[][] = [];
  const lines: number[] = [];
  for (let from = 0, line = firstLine; from < text.length && rows.length < mostRows; line++) {
    const end = (text.indexOf('\n', from) + 1 || text.length + 1) - 1;
    if (end - from > LONGEST_ROW) throw oversized(line, say('line-too-long', { most: LONGEST_ROW }));
    if (end > from) {
      const cells = text.slice(from, end).split(delimiter);
      if (cells.length > MOST_CELLS) cells.push(cells.splice(MOST_CELLS - 1).join(delimiter));
      rows.push(cells);
      lines.push(line);
    }
    from = end + 1;
  }
  return { rows, lineOf: (row) => lines[row] };
}

function parseQuoted(text: string, delimiter: string, firstLine: number, more: Options): Grid {
  const options: Options = {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    max_record_size: LONGEST_ROW,
    ignore_last_delimiters: MOST_CELLS,
    // Trimming is slow, and only quotes need the parser to do it.
    trim: hasSpaceBesideQuote(text) && new RegExp(`(^|[${delimiter}]) +"|" +([${delimiter}]|$)`, 'm').test(text),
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
    const line = firstLine + Number(error.lines) - 1;
    if (error.code === 'CSV_MAX_RECORD_SIZE') throw oversized(line, say('csv-row-too-long'));
    throw unreadable(line, say('csv-stray-quote'));
  }
}

function hasSpaceBesideQuote(text: string): boolean {
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
    if (text[at - 1] === ' ' || text[at + 1] === ' ') return true;
  }
  return false;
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
