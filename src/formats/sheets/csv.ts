import { InputError } from '../../input-error.js';
import { enforce } from '../../limits.js';
import { DELIMITERS, type DelimiterName } from '../options.js';
import type { Reading } from '../reading.js';
import { lineAt } from '../text/decode.js';
import { isBlank, parseGrid } from '../text/delimited.js';
import { markOf } from './marks.js';
import { findHeader, ROWS_SAMPLED, Sheet } from './sheet.js';
import { isKnownTitle } from './titles.js';

/** A sheet with a row for each approval has more rows than ballots. */
const MOST_ROWS_PER_BALLOT = 8;

export function csvSheet(file: string, reading: Reading): Sheet {
  enforce(reading.limits, 'ballots', lineAt(file, file.length) / MOST_ROWS_PER_BALLOT - ROWS_SAMPLED);
  // Excel's own hint. Its line stays, empty, so that the line numbers do.
  const hint = /^"?sep=([,;\t|])"?[,;\t]*(?=\n)/i.exec(file);
  const text = hint ? file.slice(hint[0].length) : file;
  const names = Object.keys(DELIMITERS) as DelimiterName[];
  const name = reading.option('delimiter') ?? names.find((n) => DELIMITERS[n] === hint?.[1]) ?? likeliest(text, names);
  reading.assume(`Cells are divided by a ${name}.`);

  // The parser is slow on rows that differ in width from its first, so it starts at the header.
  const sample = parseGrid(text, DELIMITERS[name], 1, { to: ROWS_SAMPLED });
  const header = findHeader(sample.rows);
  const headerLine = header < 0 ? 1 : sample.lineOf(header);
  let start = 0;
  for (let line = 1; line < headerLine; line++) start = text.indexOf('\n', start) + 1;
  return new Sheet(
    parseGrid(text.slice(start), DELIMITERS[name], headerLine),
    Math.min(0, header),
    reading,
    name === 'comma',
  );
}

/** A table of one column is read with a delimiter that it does not hold, so that its cells stay whole. */
function likeliest(text: string, names: readonly DelimiterName[]): DelimiterName {
  const scores = names.map((name) => scoreOf(text, DELIMITERS[name]));
  return names[scores.indexOf(Math.max(...scores))];
}

/** Counting delimiters is not enough, since cells hold them too. What tells is familiar titles and columns of marks. */
function scoreOf(text: string, delimiter: string): number {
  let rows: string[][];
  try {
    rows = parseGrid(text, delimiter, 1, { to: ROWS_SAMPLED }).rows.filter((row) => !isBlank(row));
  } catch (error) {
    if (error instanceof InputError) return -1;
    throw error;
  }
  const [header = [], ...body] = rows.slice(Math.max(0, findHeader(rows)));
  const shareOf = (test: (row: string[]) => boolean): number => body.filter(test).length / Math.max(1, body.length);
  const isMark = (cell = '?'): boolean => markOf(cell.trim()) !== undefined;
  const telling = header.filter(
    (title, column) => isKnownTitle(title) || (title && shareOf((row) => isMark(row[column])) > 0.7),
  );
  const evenness = shareOf((row) => row.length === header.length);
  const isWhole = header.length > 1 && evenness > 0.9 && (rows[0] === header || telling.length > 0);
  return (header.length > 1 ? telling.length : 0) + evenness + Number(isWhole);
}
