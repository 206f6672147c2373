import { say } from '../../../messages/message.js';
import { worded } from '../../../messages/worded.js';
import { InputError } from '../../input-error.js';
import { enforce, pastLimit, type Limits } from '../../limits.js';
import { lineAt } from './decode.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,:[]{}'].map((c) =>
  c.charCodeAt(0),
);

/** Room for the candidates and for a certificate's proof, beside the ballots. */
const SPARE_CONTAINERS = 1_000_000;

/** The most bytes that V8 spends on each. A field may need a hidden class, or an array if its name is a number. */
const HEAP = { character: 10, container: 48, field: 100, numberedField: 400 };
const DIGIT = /\d/;

export function looksLikeJson(text: string): boolean {
  return /^\s*(\{|\[\s*[[\]{"\d])/.test(text);
}

/** A syntax error is a wrong `shape` in a request, and has no `meaning` in a file. */
export function parseJson(text: string, limits: Limits, kind: 'shape' | 'meaning'): unknown {
  checkSize(text, limits);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message)?.[1];
    const line = position === undefined ? undefined : lineAt(text, Number(position));
    throw new InputError(kind, 'invalid-json', { line, ...worded(say('json-invalid', { reason: message })) });
  }
}

/** As `parseJson` for a file. A whole number that is too long for a float, such as a stake, comes back as text. */
export function parseExport(text: string, limits: Limits): unknown {
  const json = parseJson(text, limits, 'meaning');
  if (!/[:,[]\s*\d{16}/.test(text)) return json;
  const pieces: string[] = [];
  let from = 0;
  for (const [token, at] of tokensOf(text, /"|(?<![\d.eE+-])\d{16,}(?![\d.eE])/g)) {
    pieces.push(text.slice(from, at), `"${token}"`);
    from = at + token.length;
  }
  return JSON.parse(pieces.join('') + text.slice(from));
}

/** The matches that lie outside strings, with their offsets. The pattern must also match a quotation mark. */
export function* tokensOf(text: string, pattern: RegExp): Generator<[token: string, offset: number]> {
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    if (match[0] === '"') pattern.lastIndex = endOfString(text, match.index) + 1;
    else yield [match[0], match.index];
  }
}

function endOfString(text: string, start: number): number {
  let i = start;
  while (++i < text.length && text.charCodeAt(i) !== QUOTE) if (text.charCodeAt(i) === BACKSLASH) i++;
  return i;
}

/**
 * Runs before the parser, which would build millions of empty lists before any schema could refuse them.
 * Nor can it be interrupted: running out of heap inside it ends the process, and not only the thread.
 */
export function checkSize(text: string, limits: Limits): void {
  const mostItems = limits.ballots + SPARE_CONTAINERS;
  const outerItems: number[] = [];
  let items = 0;
  let containers = 0;
  let fieldBytes = 0;
  let stringEnd = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      stringEnd = i = endOfString(text, i);
    } else if (code === COMMA) {
      if (++items > mostItems) throw pastLimit(limits, 'ballots', { line: lineAt(text, i) });
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      containers++;
      if (outerItems.push(items) > limits.nesting) throw pastLimit(limits, 'nesting', { line: lineAt(text, i) });
      items = 0;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) items = outerItems.pop() ?? 0;
    else if (code === COLON) fieldBytes += DIGIT.test(text[stringEnd - 1]) ? HEAP.numberedField : HEAP.field;
  }
  enforce(limits, 'ballots', (containers - SPARE_CONTAINERS) / 4);
  enforce(limits, 'parsedBytes', HEAP.character * text.length + HEAP.container * containers + fieldBytes);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The field of this name in any letter case, if the value is an object. */
export function field(value: unknown, name: string): unknown {
  if (!isRecord(value)) return undefined;
  if (Object.hasOwn(value, name)) return value[name];
  const key = Object.keys(value).find((other) => other.trim().toLowerCase() === name);
  return key === undefined ? undefined : value[key];
}

/** As `field`, for text or a number. Empty for anything else. */
export function textField(value: unknown, name: string): string {
  return textOf(field(value, name));
}

export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim().normalize('NFC') : '';
}
