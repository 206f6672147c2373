// Choices that a program joined without a separator of the usual kind: as a list in brackets, or with spaces.
import { appendTo } from '../../collections.js';

const ITEM = String.raw`u?"(?:[^"\\]|\\.)*"|u?'(?:[^'\\]|\\.)*'|-?\d+(?:\.\d+)?`;
const ITEMS = new RegExp(ITEM, 'gs');
const ESCAPE = /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|.)/gs;
/** A label is one line, so every kind of break becomes a space. */
const SHORT_ESCAPES: Record<string, string> = {
  ...{ n: ' ', r: ' ', t: ' ', f: ' ', v: ' ', a: '\x07', b: '\b' },
  ...{ '\\': '\\', '/': '/', '"': '"', "'": "'" },
};
const CODE = /^([^\p{Lu}\p{Lo}]+|\S*[\d_]\S*)$/u;
const LONGEST_LIST = 100_000;
const LONGEST_SPACED = 2000;

/** The items of a list as JSON or Python writes it. Undefined for any other cell. */
export function listIn(cell: string): string[] | undefined {
  if (cell[0] !== '[' || cell.length > LONGEST_LIST) return undefined;
  if (!/^\[\s*(0\s*(,\s*0\s*)*)?\]$/.test(cell.replace(ITEMS, '0'))) return undefined;
  return (cell.match(ITEMS) ?? []).map((item) => (/^u?["']/.test(item) ? unquoted(item) : item).trim()).filter(Boolean);
}

function unquoted(item: string): string {
  return item.replace(/^u/, '').slice(1, -1).replace(ESCAPE, unescaped).normalize('NFC');
}

/** An escape that neither JSON nor Python knows stays as it is written. */
function unescaped(escape: string): string {
  const written = escape.slice(1);
  if (Object.hasOwn(SHORT_ESCAPES, written)) return SHORT_ESCAPES[written];
  const code = /^[0-7]/.test(written) ? parseInt(written, 8) : parseInt(written.slice(1), 16);
  if (!(code <= 0x10ffff)) return escape;
  return String.fromCodePoint(code).replace(/[\t-\r]/, ' ');
}

/**
 * Whether spaces seem to join choices in these distinct answers: several start or end with another answer, or there are
 * more answers than words. `codes` can be cut at every space, and `labels` may hold spaces of their own.
 */
export function joinedBySpaces(answers: readonly string[]): 'codes' | 'labels' | undefined {
  if (answers.some((answer) => answer.length > LONGEST_SPACED)) return undefined;
  const known = new Set(answers);
  const lists = answers.map((answer) => answer.split(/ +/));
  const words = new Set(lists.flat());
  const nested = lists.filter((list) =>
    list.some((_, i) => i > 0 && [list.slice(0, i), list.slice(i)].some((part) => known.has(part.join(' ')))),
  );
  const isInAll = lists[0]?.some((word) => lists.every((list) => list.includes(word)));
  const areCodes = [...words].every((word) => CODE.test(word));
  if (areCodes && answers.length > words.size && !(isInAll && lists.every(({ length }) => length === lists[0].length)))
    return 'codes';
  // One write-in among codes must not hide that they are joined.
  const areMostCodes = lists.filter((list) => list.every((word) => CODE.test(word))).length > lists.length / 2;
  if (nested.length < Math.max(areMostCodes ? 2 : 3, 0.4 * answers.length)) return undefined;
  // Two words that only occur together, and more than once, are one name.
  const places = new Map<string, number[]>();
  lists.forEach((list, i) => list.forEach((word) => appendTo(places, word, i)));
  const recurring = [...places.values()].filter(({ length }) => length > 1).map(String);
  return areCodes && new Set(recurring).size === recurring.length ? 'codes' : 'labels';
}
