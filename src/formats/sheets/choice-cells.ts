import { quote } from '../../wording.js';
import type { BallotBox } from '../ballot-box.js';
import type { CandidateList } from '../candidate-list.js';
import { DELIMITERS } from '../options.js';
import { ambiguous, type Line } from '../reading.js';
import { splitList } from '../text/delimited.js';
import type { Sheet } from './sheet.js';

const MOST_COMMAS_IN_LABEL = 8;

/** For a file with no list of candidates: the ids that these labels name. A candidate sheet serves as the list. */
export function labelReader({ candidates, sheet }: BallotBox): (labels: string[], line: Line) => string[] {
  candidates.sortNaturally();
  if (!sheet) return (labels, line) => labels.map((label) => candidates.discover(label, line));
  for (const { id, name } of sheet) {
    const candidate = { id };
    candidates.add(candidate, undefined);
    if (name) candidates.alias(name, candidate);
  }
  return (labels) => labels;
}

/** Splits each cell of a column into its choices. Call `labelReader` first, so that a candidate list is known. */
export function splitChoices(sheet: Sheet, column: number, box: BallotBox, known?: 'semicolon'): string[][] {
  const cells = sheet.cells(column);
  const stated = box.reading.option('separator') ?? known;
  if (stated === 'none') return cells.map((cell) => (cell ? [cell] : []));
  const separator = stated
    ? DELIMITERS[stated]
    : ([';', '|', '\n'].find((mark) => cells.some((cell) => cell.includes(mark))) ?? ',');
  box.reading.assume(`The choices are in the column ${quote(sheet.header[column])}, divided by ${quote(separator)}.`);
  if (box.sheet) return cells.map((cell, row) => splitByList(cell, separator, box.candidates, () => sheet.lineOf(row)));
  const choices = cells.map((cell) => splitList(cell, separator));
  if (separator === ',' && !stated) refuseCommasInLabels(sheet, cells, choices);
  return choices;
}

/** The one way to cut a cell into listed labels. With none, the plain cut, which will name the unlisted part. */
function splitByList(cell: string, separator: string, candidates: CandidateList, line: () => number): string[] {
  const parts = cell.split(separator);
  const ways: { count: number; labels: string[] }[] = [{ count: 1, labels: [] }];
  for (let end = 1; end <= parts.length; end++) {
    ways[end] = { count: 0, labels: [] };
    for (let start = Math.max(0, end - 1 - MOST_COMMAS_IN_LABEL); start < end; start++) {
      const label = parts.slice(start, end).join(separator).trim();
      if (ways[start].count === 0 || (label ? !candidates.find(label) : start < end - 1)) continue;
      ways[end] = { count: ways[end].count + ways[start].count, labels: [...ways[start].labels, label] };
    }
  }
  const { count, labels } = ways[parts.length];
  if (count <= 1) return count === 1 ? labels.filter(Boolean) : splitList(cell, separator);
  throw ambiguous(
    line(),
    `${quote(cell)} can be cut into the listed candidates in two ways. Export the choices with semicolons between them.`,
  );
}

/** Two parts may be one label with a comma in it, if one of them is never seen without the other. */
function refuseCommasInLabels(sheet: Sheet, cells: readonly string[], choices: readonly string[][]): void {
  const before = new Map<string, string | undefined>();
  const after = new Map<string, string | undefined>();
  const meet = (seen: typeof before, part: string, neighbour: string | undefined): unknown =>
    seen.set(part, !seen.has(part) || seen.get(part) === neighbour ? neighbour : undefined);
  for (const parts of choices) {
    parts.forEach((part, i) => [meet(before, part, parts[i - 1]), meet(after, part, parts[i + 1])]);
  }
  choices.forEach((parts, row) => {
    const repeats = new Set(parts).size < parts.length;
    for (let i = 1; i < parts.length; i++) {
      const [first, second] = [parts[i - 1], parts[i]];
      if (!repeats && before.get(second) !== first && after.get(first) !== second) continue;
      const isProse = cells[row].includes(`${first}, ${second}`) && !isNumbering(first, second);
      if (!isProse && !(/\d$/.test(first) && /^\d{3}\D/.test(second))) continue;
      const message =
        `${quote(`${first}, ${second}`)} may be one choice or two. Send the list of choices as "candidates", ` +
        'or set "separator" to "comma" or "none".';
      throw ambiguous(sheet.lineOf(row), message);
    }
  });
}

/** Such as "3, 7" or "c3, c7", which no label is. */
function isNumbering(first: string, second: string): boolean {
  const [a, b] = [first, second].map((part) => /^(\D*)\d+$/.exec(part)?.[1]);
  return a !== undefined && a === b;
}
