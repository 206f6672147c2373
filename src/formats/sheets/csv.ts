import { say } from '../../../messages/message.js';
import { InputError } from '../../input-error.js';
import type { GridSource } from '../format.js';
import { DELIMITERS, type DelimiterName } from '../options.js';
import type { Reading } from '../reading.js';
import { endsOf, enforceWidth, isBlank, joinGrids, parseGrid, type Grid } from '../text/delimited.js';
import { findHeader, ROWS_SAMPLED } from './header.js';
import { markOf } from './marks.js';
import { isKnownTitle } from './titles.js';

const USUAL_SAMPLE_LENGTH = 2 ** 16;

export function csvTable(file: string, reading: Reading): GridSource {
  // Excel's own hint. Its line stays, empty, so that the line numbers do.
  const hint = /^"?sep=([,;\t|])"?[,;\t]*(?=\n)/i.exec(file);
  const text = hint ? file.slice(hint[0].length) : file;
  const names = Object.keys(DELIMITERS) as DelimiterName[];
  const hinted = names.find((name) => DELIMITERS[name] === hint?.[1]);
  const name =
    reading.option('delimiter') ?? hinted ?? likeliestDelimiter(text, names, reading.peek('headerRows') !== 0);
  reading.assume(say('table-delimiter', { delimiter: name }));

  const delimiter = DELIMITERS[name];
  const sample = firstRows(text, delimiter);
  for (const row of sample.rows) enforceWidth(row.filter((cell) => cell.trim()).length, reading.limits);
  // The parser is slow on rows that differ in width from its first, so it starts again below any title.
  const top = sample.rows.findIndex((row) => row.length === sample.rows.at(-1)?.length);
  const titles = { ...sample, rows: sample.rows.slice(0, Math.max(0, top)) };
  const topLine = top > 0 ? sample.lineOf(top) : 1;
  let start = 0;
  for (let line = 1; line < topLine; line++) start = text.indexOf('\n', start) + 1;
  return {
    pointIsDecimal: name === 'comma',
    ends: (count, least) => endsOf(text, delimiter, count, least),
    grid: (mostRows) => joinGrids(titles, parseGrid(text.slice(start), delimiter, topLine, { to: mostRows })),
  };
}

/** The parser copies all the text that it is given, so it first gets only the start of a long file. */
function firstRows(text: string, delimiter: string): Grid {
  const parsed = (part: string): Grid => parseGrid(part, delimiter, 1, { to: ROWS_SAMPLED });
  const start = text.slice(0, text.indexOf('\n', USUAL_SAMPLE_LENGTH) + 1);
  try {
    const grid = parsed(start);
    if (grid.rows.length === ROWS_SAMPLED) return grid;
  } catch (error) {
    // The start may end inside a quoted cell.
    if (!(error instanceof InputError)) throw error;
  }
  return parsed(text);
}

/** A table of one column is read with a delimiter that it does not hold, so that its cells stay whole. */
function likeliestDelimiter(text: string, names: readonly DelimiterName[], hasHeader: boolean): DelimiterName {
  const scores = names.map((name) => delimiterScore(text, DELIMITERS[name], hasHeader));
  return names[scores.indexOf(Math.max(...scores))];
}

/** Counting delimiters is not enough, since cells hold them too. What tells is familiar titles and columns of marks. */
function delimiterScore(text: string, delimiter: string, hasHeader: boolean): number {
  let rows: string[][];
  try {
    rows = firstRows(text, delimiter).rows.filter((row) => !isBlank(row));
  } catch (error) {
    if (error instanceof InputError) return -1;
    throw error;
  }
  const [header = [], ...body] = hasHeader
    ? rows.slice(Math.max(0, findHeader(rows)))
    : [rows[0]?.map(() => 'untitled'), ...rows];
  const shareOf = (test: (row: string[]) => boolean): number => body.filter(test).length / Math.max(1, body.length);
  const isMark = (cell = '?'): boolean => markOf(cell.trim()) !== undefined;
  const telling = header.filter(
    (title, column) => isKnownTitle(title) || (title && shareOf((row) => isMark(row[column])) > 0.7),
  );
  const evenness = shareOf((row) => row.length === header.length);
  // A spreadsheet pads a title to the table's width, and a poll leaves its corner blank.
  const isWhole =
    header.length > 1 && evenness > 0.9 && (rows[0].length === header.length || !header[0] || telling.length > 0);
  return (header.length > 1 ? telling.length : 0) + evenness + Number(isWhole);
}
