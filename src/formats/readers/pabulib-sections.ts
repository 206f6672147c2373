import { say } from '../../../messages/message.js';
import { InputError } from '../../input-error.js';
import { unreadable } from '../reading.js';
import { lineAt, occurrences } from '../text/decode.js';
import { isBlank, parseGrid, type Grid } from '../text/delimited.js';

const HEADING = /^[ \t]{0,20}"?(meta|projects|votes)"?[ \t;,"]*$/gim;
const PIECE_LENGTH = 2 ** 15;

type PabulibRowVisitor = (cells: string[], line: () => number) => void;

export interface PabulibSection {
  text: string;
  line: number;
}

export function sectionsOf(text: string): Partial<Record<string, PabulibSection>> {
  const sections: Partial<Record<string, PabulibSection>> = {};
  const headings: RegExpExecArray[] = [];
  for (const heading of text.matchAll(HEADING)) {
    if (headings.some(([, name]) => name.toLowerCase() === heading[1].toLowerCase())) {
      throw unreadable(lineAt(text, heading.index), say('pabulib-section-twice', { section: heading[1] }));
    }
    headings.push(heading);
  }
  headings.forEach(({ 0: heading, 1: name, index }, i) => {
    sections[name.toLowerCase()] = {
      text: text.slice(index + heading.length, headings[i + 1]?.index),
      line: lineAt(text, index),
    };
  });
  return sections;
}

export interface PabulibFact {
  value: string;
  line: number;
}

/** `None` means no value. */
export function valueOf(cell = ''): string {
  const value = cell.trim();
  return value.length === 4 && value.toLowerCase() === 'none' ? '' : value;
}

/** META by its lowercase keys. It is read line by line, so that a stray quotation mark in a comment hides nothing. */
export function factsOf({ text, line }: PabulibSection = { text: '', line: 0 }): Map<string, PabulibFact> {
  const facts = new Map<string, PabulibFact>();
  let counted = 0;
  for (const { 1: name, 2: delimiter, 3: rest, index } of text.matchAll(/^[ "]*(\w+)[ "]*([;,\t])(.*)/gm)) {
    line += occurrences(text.slice(counted, index), '\n');
    counted = index;
    let end = rest.length;
    while (end > 0 && (rest[end - 1] === delimiter || rest[end - 1] === ' ')) end--;
    const cell = rest.slice(0, end).trim();
    const value = valueOf(/^".*"$/.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell);
    const key = name.toLowerCase();
    const earlier = facts.get(key)?.value;
    // Two values for one key make one that is no amount and no rule.
    facts.set(key, { value: earlier && earlier !== value ? `${value}; ${earlier}` : value, line });
  }
  return facts;
}

/** A section as its lowercase titles, and a way to visit the rows below them. */
export function tableOf(
  section: PabulibSection,
  required: string,
): { titles: string[]; each: (visit: PabulibRowVisitor) => void } {
  const delimiter = /[;\t,]/.exec(/^.*\w.*$/m.exec(section.text.slice(0, 2000))?.[0] ?? '')?.[0] ?? ';';
  const [start, ...pieces] = piecesOf(section);
  const first = gridOf(start, delimiter);
  const header = first.rows.findIndex((row) => !isBlank(row));
  const titles = first.rows[header]?.map((title) => title.trim().toLowerCase()) ?? [];
  const needed = titles.indexOf(required);
  if (needed < 0) throw unreadable(section.line + 1, say('pabulib-header-missing', { title: required }));
  const width = titles.findLastIndex(Boolean) + 1;
  const visitRows = (grid: Grid, from: number, visit: PabulibRowVisitor): void => {
    for (let row = from; row < grid.rows.length; row++) {
      const cells = grid.rows[row];
      if (isBlank(cells)) continue;
      if (cells.length <= needed || (cells.length > width && !isBlank(cells.slice(width)))) {
        throw unreadable(grid.lineOf(row), say('pabulib-row-unfit', { cells: cells.length, width }));
      }
      visit(cells, () => grid.lineOf(row));
    }
  };
  const each = (visit: PabulibRowVisitor): void => {
    visitRows(first, header + 1, visit);
    for (const piece of pieces) visitRows(gridOf(piece, delimiter), 0, visit);
  };
  return { titles, each };
}

/** Without quotes each line is a row. The section is then parsed in pieces, so that its cells are never all in memory. */
function piecesOf({ text, line }: PabulibSection): PabulibSection[] {
  if (text.includes('"')) return [{ text, line }];
  const pieces: PabulibSection[] = [];
  for (let from = 0; from === 0 || from < text.length;) {
    const end = text.indexOf('\n', from + PIECE_LENGTH) + 1 || text.length + 1;
    const piece = text.slice(from, end);
    pieces.push({ text: piece, line });
    line += occurrences(piece, '\n');
    from = end;
  }
  return pieces;
}

/** Decidim quotes nothing, so a name that starts with a quotation mark would swallow the rows below it. */
function gridOf({ text, line }: PabulibSection, delimiter: string): Grid {
  const isEven = ({ rows }: Grid): boolean => rows.every((row) => row.length === rows[0].length || isBlank(row));
  const unquoted = (): Grid => parseGrid(text, delimiter, line, { quote: false });
  try {
    const grid = parseGrid(text, delimiter, line);
    const spansLines = text.includes('"') && grid.rows.some((row) => row.some((cell) => cell.includes('\n')));
    return spansLines && isEven(unquoted()) ? unquoted() : grid;
  } catch (error) {
    if (error instanceof InputError && isEven(unquoted())) return unquoted();
    throw error;
  }
}
