// The layouts that a table's cells allow, as options. They are guesses, and each is tried before it is offered.
import type { ReadingOptions } from '../options.js';
import { kindOf } from '../sheets/contents.js';
import { markOf, meaningOf } from '../sheets/marks.js';
import type { Sheet } from '../sheets/sheet.js';

/** Pairs of columns are only compared in a table of at most this many. */
const MOST_COLUMNS_PAIRED = 40;
const MOST_VOTER_COLUMNS = 2;

export function layoutsOf(sheet: Sheet): ReadingOptions[] {
  const narrow = sheet.columns.length <= MOST_COLUMNS_PAIRED;
  const texts = narrow ? sheet.columns.filter((column) => ['text', 'token'].includes(sheet.contents(column).kind)) : [];
  return [...headers(sheet), ...markColumns(sheet), ...choiceColumns(sheet, texts), ...rowsForEachChoice(sheet, texts)];
}

const namesOf = (sheet: Sheet, columns: readonly number[]): string[] => columns.map((column) => sheet.nameOf(column));

/** A header whose titles recur below it is a ballot, and one with gaps may go on in the next row. */
function headers(sheet: Sheet): ReadingOptions[] {
  const isBallot = sheet.columns.some((column) => {
    const [title, { kind, values }] = [sheet.header[column], sheet.contents(column)];
    return kind === 'text' ? values.has(title) : kind !== 'blank' && kindOf(title) === kind;
  });
  const hasGaps = sheet.columns.slice(1).some((column) => !sheet.header[column]);
  return isBallot ? [{ headerRows: 0 }] : hasGaps ? [{ headerRows: sheet.table.header.length + 1 }] : [];
}

/** The columns that hold nothing but marks. Flags among them tend to be constant, or to have titles unlike names. */
function markColumns(sheet: Sheet): ReadingOptions[] {
  const marked = sheet.columns.filter(
    (column) => sheet.header[column] && sheet.contents(column).cells.every(meaningOf),
  );
  const varying = marked.filter((column) => new Set(sheet.cells(column).map(markOf)).size > 1);
  const named = marked.filter((column) => sheet.header[column].includes(' '));
  return [named.length > marked.length / 2 ? named : [], marked, varying]
    .filter(({ length }) => length > 1)
    .map((columns) => ({ candidateColumns: namesOf(sheet, columns) }));
}

/** Columns that draw on the same names. */
function choiceColumns(sheet: Sheet, texts: readonly number[]): ReadingOptions[] {
  const share = (a: number, b: number): boolean =>
    sheet.contents(a).cells.some((cell) => sheet.contents(b).values.has(cell));
  const single = texts.filter((column) => !sheet.contents(column).isJoined);
  const sharing = single.filter((column) => single.some((other) => other !== column && share(column, other)));
  const repeats = sheet.rows.some((_, row) => {
    const cells = sharing.map((column) => sheet.cell(row, column)).filter(Boolean);
    return cells.length > 1 && new Set(cells).size === 1;
  });
  return sharing.length > 1 && !repeats ? [{ choiceColumns: namesOf(sheet, sharing) }] : [];
}

/** Voters who recur, but never with the same candidate. */
function rowsForEachChoice(sheet: Sheet, texts: readonly number[]): ReadingOptions[] {
  const { length } = sheet.rows;
  const sizeOf = (...columns: number[]): number =>
    new Set(sheet.rows.map((_, row) => columns.map((column) => sheet.cell(row, column)).join('\0'))).size;
  const named = texts.filter((column) => !sheet.contents(column).isJoined && !sheet.contents(column).isDistinct);
  const [candidate] = named
    .filter((column) => sizeOf(column) > 1)
    .flatMap((column) => {
      const voters = sheet.columns.filter(
        (other) =>
          other !== column &&
          sheet.contents(other).kind !== 'time' &&
          sizeOf(other) <= 0.8 * length &&
          sizeOf(other) >= sizeOf(column) &&
          sizeOf(other, column) === length,
      );
      return voters.length > 0 ? [{ column, voters }] : [];
    });
  return (candidate?.voters ?? []).slice(0, MOST_VOTER_COLUMNS).map((voter) => ({
    format: 'approval-rows',
    voterColumn: sheet.nameOf(voter),
    ignoreColumns: namesOf(
      sheet,
      sheet.columns.filter((column) => column !== voter && column !== candidate.column),
    ),
  }));
}
