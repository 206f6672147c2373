import { InputError } from '../../input-error.js';
import { unreadable } from '../reading.js';
import { lineAt, occurrences } from '../text/decode.js';
import { isBlank, parseGrid, type Grid } from '../text/delimited.js';

const HEADING = /^[ \t]{0,20}"?(meta|projects|votes)"?[ \t;,"]*$/gim;
const PIECE_LENGTH = 2 ** 15;

type Visitor = (cells: string[], line: () => number) => void;

export interface Section {
  text: string;
  line: number;
}

export function sectionsOf(text: string): Partial<Record<string, Section>> {
  const sections: Partial<Record<string, Section>> = {};
  const headings: RegExpExecArray[] = [];
  for (const heading of text.matchAll(HEADING)) {
    if (headings.some(([, name]) => name.toLowerCase() === heading[1].toLowerCase())) {
      throw unreadable(
        lineAt(text, heading.index),
        `The section ${heading[1]} comes twice. Send one election at a time.`,
      );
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

/** A section as its lowercase titles, and a way to visit the rows below them. */
export function tableOf(section: Section, required: string): { titles: string[]; each: (visit: Visitor) => void } {
  const delimiter = /[;\t,]/.exec(/^.*\w.*$/m.exec(section.text.slice(0, 2000))?.[0] ?? '')?.[0] ?? ';';
  const [start, ...pieces] = piecesOf(section);
  const first = gridOf(start, delimiter);
  const header = first.rows.findIndex((row) => !isBlank(row));
  const titles = first.rows[header]?.map((title) => title.trim().toLowerCase()) ?? [];
  const needed = titles.indexOf(required);
  if (needed < 0) throw unreadable(section.line + 1, `This section needs a header row with the column "${required}".`);
  const width = titles.findLastIndex(Boolean) + 1;
  const visitRows = (grid: Grid, from: number, visit: Visitor): void => {
    for (let row = from; row < grid.rows.length; row++) {
      const cells = grid.rows[row];
      if (isBlank(cells)) continue;
      if (cells.length <= needed || (cells.length > width && !isBlank(cells.slice(width)))) {
        const message = `This row has ${cells.length} cells, and its header ${width}. Complete it, or quote a cell that holds the delimiter.`;
        throw unreadable(grid.lineOf(row), message);
      }
      visit(cells, () => grid.lineOf(row));
    }
  };
  const each = (visit: Visitor): void => {
    visitRows(first, header + 1, visit);
    for (const piece of pieces) visitRows(gridOf(piece, delimiter), 0, visit);
  };
  return { titles, each };
}

/** Without quotes each line is a row. The section is then parsed in pieces, so that its cells are never all in memory. */
function piecesOf({ text, line }: Section): Section[] {
  if (text.includes('"')) return [{ text, line }];
  const pieces: Section[] = [];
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
function gridOf({ text, line }: Section, delimiter: string): Grid {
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
