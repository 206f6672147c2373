import { createRequire } from 'node:module';
import type stringWidth from 'string-width';
import { COMMAND_STYLE } from '../style.js';
import { printable } from '../terminal.js';

const [USUAL_WIDTH, LEAST_WIDTH, MOST_WIDTH] = [80, 40, 100];
const GAP = '  ';
const LATIN = /^[ -~\u00ae-\u02ff…]*$/;
const require = createRequire(import.meta.url);
/** Spaces, and the places between the characters of scripts that have none. */
const BREAKS = /(?<= )|(?<=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])(?=\p{L})/u;

function pageWidth(): number {
  return Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, process.stdout.columns || USUAL_WIDTH));
}

/** The library takes longer to load than a small count to run, so Latin text does without it. */
function widthOf(text: string): number {
  return LATIN.test(text) ? text.length : (require('string-width') as { default: typeof stringWidth }).default(text);
}

/** Text within the page. A word is never broken, so that figures and addresses stay whole. */
export function paragraph(text: string, first = '', rest = first, width = pageWidth()): string[] {
  const [opening, ...words] = printable(text.replace(/[ \t\r\n]+/g, ' ').trim()).split(BREAKS);
  const lines = [first + opening];
  for (const word of words) {
    const line = lines.pop() ?? '';
    if (widthOf(line + word.trimEnd()) <= width) lines.push(line + word);
    // An isolate ends with its line, so a name that goes on needs another.
    else if (/\u2068[^\u2069]*$/.test(line)) lines.push(`${line.trimEnd()}\u2069`, `${rest}\u2068${word}`);
    else lines.push(line, rest + word);
  }
  return lines.map((line) => line.trimEnd());
}

export const indented = (text: string): string[] => paragraph(text, '  ');

export const bullet = (text: string): string[] => paragraph(text, '  - ', '    ');

/** A heading and its lines, or nothing if there are none. */
export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [...paragraph(heading), ...lines] : [];
}

/** Blocks of lines, with an empty line between those that have any. */
export function spaced(...blocks: (readonly string[])[]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, i) => (i > 0 ? ['', ...block] : block));
}

/** Aligned lines, with figures to the right. Long cells wrap, and a column that is empty below its title is left out. */
export function table(header: readonly string[], rows: readonly (readonly string[])[], indent = ''): string[] {
  if (rows.length === 0) return [];
  const columns = [...header.keys()].filter((column) => rows.some((row) => row[column]));
  const cells = [header, ...rows].map((row) => columns.map((column) => row[column]));
  const widest = (i: number, width: number): number =>
    cells.reduce((most, row) => Math.max(most, ...wrapCell(row[i], width).map(widthOf)), 0);
  const [widths, least] = [Infinity, 0].map((width) => columns.map((_, i) => widest(i, width)));
  const room = pageWidth() - indent.length - GAP.length * (columns.length - 1);
  for (let excess = widths.reduce((a, b) => a + b, 0) - room; excess > 0; excess--) {
    const yielding = widths.map((width, i) => (width > least[i] ? width : 0));
    if (!yielding.some(Boolean)) break;
    widths[yielding.indexOf(Math.max(...yielding))]--;
  }
  const isFigure = columns.map((column) => rows.every((row) => /^-?[\d.,]*$/.test(row[column])));
  const pad = (text: string, i: number): string => {
    const space = ' '.repeat(Math.max(0, widths[i] - widthOf(text)));
    return isFigure[i] ? space + text : text + space;
  };
  return cells.flatMap((row) => {
    const wrapped = row.map((cell, i) => wrapCell(cell, widths[i]));
    return Array.from({ length: Math.max(...wrapped.map(({ length }) => length)) }, (_, line) =>
      (indent + wrapped.map((lines, i) => pad(lines[line] ?? '', i)).join(GAP)).trimEnd(),
    );
  });
}

function wrapCell(cell: string, width: number): string[] {
  return paragraph(COMMAND_STYLE.isolate(cell), '', '  ', width);
}
