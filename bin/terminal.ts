import type { Warning } from '../src/wording.js';

const WIDEST_CELL = 48;

/** Users' text must not move the cursor or turn the line around. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** As `printable`, but lines and tabs stay. JSON keeps its meaning, since the escapes are its own. */
export function printableLines(text: string): string {
  return text.replace(/[^\t\r\n]+|\r(?!\n)/g, printable);
}

/** Writes data: escaped for a terminal, and as it is for a pipe or a file. */
export function write(text: string, stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(stream.isTTY ? printableLines(text) : text);
}

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printJson(value: unknown): void {
  write(`${JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined)}\n`);
}

export function warn(warnings: readonly Warning[]): void {
  for (const { message } of warnings) process.stderr.write(`warning: ${printable(withFlags(message))}\n`);
}

/** Aligned lines. A column that is empty below its title is left out. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const columns = [...header.keys()].filter((column) => rows.some((row) => row[column]));
  const shorten = (cell: string): string => (cell.length > WIDEST_CELL ? `${cell.slice(0, WIDEST_CELL - 1)}…` : cell);
  const lines = [header, ...rows].map((row) => columns.map((column) => shorten(printable(row[column]))));
  const widths = columns.map((_, i) => lines.reduce((widest, cells) => Math.max(widest, cells[i].length), 0));
  return lines.map((cells) =>
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}

export function flagOf(field: string): string {
  return field.length === 1 ? `-${field}` : `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const FLAGGED =
  /"(k|approveTop|column|sheet|format|encoding|delimiter|separator|decimal|voterColumn|weightColumn|ignoreColumns|candidateColumns|approveMarks|headerLine|headerRows|ignoreRows|repeatedVoters|unlisted|agree|emptyBallots|maxApprovals|to|timeLimitMs|axiom|rule|maximize|method|limit|members|radius|p|title)"/g;

/** Messages name the fields of a request. Here they are flags. */
export function withFlags(message: string): string {
  return message
    .replace('"attributes" in "candidates"', 'attributes in a sheet, with --candidates')
    .replace(FLAGGED, (_, field: string) => flagOf(field));
}
