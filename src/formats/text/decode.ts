import { isUtf8 } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { say } from '../../../messages/message.js';
import { asBuffer } from '../../bytes.js';
import { enforce } from '../../limits.js';
import { onDemand } from '../on-demand.js';
import { ambiguous, oversized, unreadable, type Reading } from '../reading.js';

const iconv = onDemand<typeof Iconv>('iconv-lite');

const BYTE_ORDER_MARKS: [bytes: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const REPLACEMENT = '\ufffd';

/** About the bytes that a table takes for each. Running out of heap in a large allocation ends the whole process. */
const HEAP = { character: 10, line: 200 };

export const LONGEST_ROW = 2 ** 22;

/** The text of a file, by the caller's `encoding`, a byte-order mark, or the bytes themselves. */
export function decode(bytes: Uint8Array, reading: Reading): string {
  const buffer = asBuffer(bytes);
  const start = buffer.toString('hex', 0, 4);
  const stated = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? reading.option('encoding');
  const encoding = stated ?? detect(buffer, reading);
  if (/^utf-?8$/i.test(encoding) && isUtf8(buffer)) return buffer.toString().replace(/^\ufeff+/, '');
  if (!iconv().encodingExists(encoding)) {
    throw unreadable(undefined, say('encoding-unknown', { encoding }));
  }
  // Node's own decoder misreads €, ’ and œ in Windows-1252.
  const text = iconv().decode(buffer, encoding);
  if (text.includes(REPLACEMENT)) {
    throw unreadable(lineAt(text, text.indexOf(REPLACEMENT)), say('encoding-wrong', { encoding }));
  }
  reading.assume(say('encoding-used', { encoding }));
  return text;
}

/** As `decode`, with one form for each accent and line end, however the file was saved. */
export function tidyText(bytes: Uint8Array, reading: Reading): string {
  const text = decode(bytes, reading);
  const lineCount = Math.max(occurrences(text, '\n'), occurrences(text, '\r'));
  enforce(reading.limits, 'parsedBytes', HEAP.character * text.length + HEAP.line * lineCount);
  if (text.includes('\0')) {
    throw unreadable(lineAt(text, text.indexOf('\0')), say('encoding-not-text'));
  }
  const lines = text.includes('\r') ? text.replace(/\r\r?\n?/g, (end) => (end === '\r\r' ? '\n\n' : '\n')) : text;
  const whole = lines.endsWith('\x1a') ? lines.slice(0, -1) : lines;
  return /[\u0300-\uffff]/.test(whole) ? whole.normalize('NFC') : whole;
}

export function occurrences(text: string, character: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && at < end; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export function lineAt(text: string, offset: number): number {
  return occurrences(text, '\n', offset) + 1;
}

/** The lines that hold something, trimmed, with their numbers. */
export function* linesOf(text: string): Generator<[text: string, line: number]> {
  for (let from = 0, line = 1; from < text.length; line++) {
    const end = text.indexOf('\n', from);
    const content = text.slice(from, end < 0 ? undefined : end).trim();
    if (content.length > LONGEST_ROW) throw oversized(line, say('line-too-long', { most: LONGEST_ROW }));
    if (content) yield [content, line];
    from = end < 0 ? text.length : end + 1;
  }
}

function detect(buffer: Buffer, reading: Reading): string {
  const zeros = [0, 0];
  const sampled = Math.min(buffer.length, 400);
  for (let i = 0; i < sampled; i++) if (buffer[i] === 0) zeros[i % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) > sampled / 8) return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
  if (isUtf8(buffer)) return 'utf-8';

  const asUtf8 = buffer.toString();
  let broken = 0;
  let whole = 0;
  for (let i = 0; i < asUtf8.length; i++) {
    if (asUtf8[i] === REPLACEMENT) broken++;
    else if (asUtf8.charCodeAt(i) > 0x7f) whole++;
  }
  const line = lineAt(asUtf8, asUtf8.indexOf(REPLACEMENT));
  if (whole >= broken) {
    throw ambiguous(line, say('encoding-mixed'));
  }
  reading.warn('assumed-encoding', say('encoding-guessed', { line }));
  return 'windows-1252';
}
