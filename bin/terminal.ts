/** Users' text must not move the cursor or turn the line around. */
function escaped(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A line for people. A closed pair of isolates stays, since it keeps a name's direction from the rest. */
export function printable(line: string): string {
  const pieces = line.split(/\u2068([^\u2066-\u2069]*)\u2069/).map(escaped);
  return pieces.map((piece, i) => (i % 2 === 1 ? `\u2068${piece}\u2069` : piece)).join('');
}

/** Lines and tabs stay. JSON keeps its meaning, since the escapes are its own. */
export function printableLines(text: string): string {
  return text.replace(/[^\t\r\n]+|\r(?!\n)/g, escaped);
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
