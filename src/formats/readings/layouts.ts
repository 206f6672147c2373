// The layouts that a table's cells allow, as options. They are guesses, and each is tried before it is offered.
import { appendTo, remembered } from '../../collections.js';
import type { ReadingOptions } from '../options.js';
import { kindOf } from '../sheets/contents.js';
import { meaningOf } from '../sheets/marks.js';
import { countsOf } from '../sheets/separators.js';
import type { Sheet } from '../sheets/sheet.js';
import { CANDIDATE } from '../sheets/titles.js';

/** Pairs of columns are only compared in a table of at most this many. */
const MOST_COLUMNS_PAIRED = 40;
const MOST_VOTER_COLUMNS = 2;
const FEWEST_VOTERS = 3;
const MOST_MARKS = 10;
const MOST_SETS = 12;

export function layoutsOf(sheet: Sheet): ReadingOptions[] {
  const narrow = sheet.columns.length <= MOST_COLUMNS_PAIRED;
  const texts = narrow ? sheet.columns.filter((column) => ['text', 'token'].includes(sheet.contents(column).kind)) : [];
  const titled = sheet.find(...CANDIDATE);
  if (startsWithBallot(sheet)) return [{ headerRows: 0 }];
  // A header with gaps may go on in the next row.
  const hasGaps = sheet.columns.slice(1).some((column) => !sheet.header[column]);
  return [
    ...(hasGaps ? [{ headerRows: sheet.table.header.length + 1 }] : []),
    ...markColumns(sheet),
    ...choiceColumns(sheet, texts),
    ...rowsForEachChoice(sheet, narrow && titled >= 0 ? [titled] : texts),
  ];
}

const namesOf = (sheet: Sheet, columns: readonly number[]): string[] => columns.map((column) => sheet.nameOf(column));

/** Whether the first title is like the cells below it. */
function startsWithBallot(sheet: Sheet): boolean {
  const [first] = sheet.columns;
  const [title, { kind, values }] = [sheet.header[first], sheet.contents(first)];
  return kind === 'text' ? values.has(title) : kind !== 'blank' && kindOf(title) === kind;
}

/**
 * The columns that hold known marks, and those that share a few values or repeat their label. Flags among them tend to
 * be constant, or to have titles unlike names.
 */
function markColumns(sheet: Sheet): ReadingOptions[] {
  const titled = sheet.columns.filter((column) => {
    const { title, part, mayBeWholeName } = sheet.headings[column];
    return title && (mayBeWholeName ?? !part);
  });
  const holders = countsOf(titled.flatMap((column) => [...sheet.contents(column).values]));
  const known = titled.filter((column) => sheet.contents(column).cells.every(meaningOf));
  const alike = titled.filter((column) => {
    const { values, kind, cells } = sheet.contents(column);
    return (
      kind === 'mark' ||
      (values.size <= MOST_MARKS && cells.some((cell) => (holders.get(cell) ?? 0) > titled.length / 2))
    );
  });
  const varying = (columns: number[]): number[] =>
    columns.filter((column) => sheet.rows.some((_, row) => sheet.cell(row, column) !== sheet.cell(0, column)));
  const named = (columns: number[]): number[] => {
    const some = columns.filter((column) => sheet.header[column].includes(' '));
    return some.length > columns.length / 2 ? some : [];
  };
  const byPath = new Map<string, number[]>();
  // ODK titles a question's columns `question/choice`.
  for (const column of known)
    appendTo(byPath, sheet.header[column].slice(0, sheet.header[column].lastIndexOf('/') + 1), column);
  const paths = [...byPath].flatMap(([path, columns]) => (path && columns.length > 1 ? [columns] : []));
  const constant = known.filter((column) => varying([column]).length === 0);
  const sets =
    paths.length > 0
      ? paths
      : [named(known), known, varying(known), named(varying(alike)), varying(alike), ...runsOf(known)];
  return sets
    .filter(({ length }) => length > 1)
    .slice(0, MOST_SETS)
    .map((columns) => {
      // A real candidate may be approved by all or by none, so the reading says what it leaves out.
      const left = paths.length > 0 ? [] : constant.filter((column) => !columns.includes(column));
      return {
        candidateColumns: namesOf(sheet, columns),
        ...(left.length > 0 && { ignoreColumns: namesOf(sheet, left) }),
      };
    });
}

/** The groups of neighbouring columns. */
function runsOf(columns: readonly number[]): number[][] {
  const byOffset = new Map<number, number[]>();
  columns.forEach((column, i) => appendTo(byOffset, column - i, column));
  return [...byOffset.values()];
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
  const distinctIn = (...columns: number[]): number =>
    new Set(sheet.rows.map((_, row) => columns.map((column) => sheet.cell(row, column)).join('\0'))).size;
  const sizes = new Map<number, number>();
  const sizeOf = (column: number): number => remembered(sizes, column, () => distinctIn(column));
  const named = texts.filter((column) => !sheet.contents(column).isJoined && !sheet.contents(column).isDistinct);
  const [candidate] = named
    .filter((column) => sizeOf(column) > 1)
    .flatMap((column) => {
      const voters = sheet.columns.filter(
        (other) =>
          other !== column &&
          sheet.contents(other).kind !== 'time' &&
          sizeOf(other) <= 0.8 * length &&
          (sizeOf(other) >= sizeOf(column) || column === sheet.find(...CANDIDATE)) &&
          sizeOf(other) >= FEWEST_VOTERS &&
          distinctIn(other, column) === length,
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
