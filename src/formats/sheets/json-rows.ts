import { say } from '../../../messages/message.js';
import { enforce, type Limits } from '../../limits.js';
import type { Reading } from '../reading.js';
import { lineAt } from '../text/decode.js';
import { BYTES_PER_CELL, enforceWidth, type Grid } from '../text/delimited.js';
import { isRecord, textOf, tokensOf } from '../text/json.js';

type FlatObject = Record<string, unknown>;

const isPlain = (value: unknown): boolean => value === null || typeof value !== 'object';
const isList = (value: unknown): value is unknown[] => Array.isArray(value) && value.every(isPlain);

/** The rows of JSON that is a table: flat objects, bare lists of choices, or such a list for each voter's id. */
export function jsonRows(json: unknown): FlatObject[] | undefined {
  const values: unknown[] = Array.isArray(json) ? json : isRecord(json) ? Object.values(json) : [];
  if (areBallotLists(values))
    return Array.isArray(json)
      ? values.map((choices) => ({ choices }))
      : Object.entries(json as FlatObject).map(([voter, choices]) => ({ voter, choices }));
  const isFlat = (row: unknown): row is FlatObject =>
    isRecord(row) && Object.values(row).every((value) => isPlain(value) || isList(value));
  return Array.isArray(json) && values.length > 0 && values.every(isFlat) ? values : undefined;
}

/** Candidates with their supporters look just the same, so only the caller can tell that the keys are voters. */
export function noteKeysAsVoters(rows: readonly FlatObject[], reading: Reading): void {
  const said = say('json-keys-as-voters', { count: rows.length, key: String(rows[0].voter) });
  if (reading.peek('voterColumn') === undefined) reading.warn('keys-as-voters', say('keys-as-voters', { said }));
  else reading.assume(said);
}

/** Marks repeat within a list, and a header's titles are in no other list. Choices do neither. */
function areBallotLists(lists: unknown[]): boolean {
  if (lists.length < 2 || !lists.every(isList)) return false;
  const later = new Set(lists.slice(1).flat());
  const hasHeader = lists.every(({ length }) => length === lists[0].length) && !lists[0].some((one) => later.has(one));
  const areMarks = [...later].every((one) => [0, 1, true, false].includes(one as number));
  return (
    !hasHeader &&
    !areMarks &&
    later.size < lists.flat().length &&
    lists.every((list) => new Set(list).size === list.length)
  );
}

/** A list of flat objects as a table, with their keys as its header. A key that an object lacks is a blank cell. */
export function jsonGrid(objects: readonly FlatObject[], text: string, limits: Limits): Grid {
  const seen = new Set<string>();
  for (const object of objects) {
    for (const key of Object.keys(object)) seen.add(key);
    enforceWidth(seen.size, limits);
  }
  enforce(limits, 'parsedBytes', seen.size * objects.length * BYTES_PER_CELL);
  // JavaScript lists numbers first, whatever the file's order. They are candidates, and belong after the voter.
  const isNumber = (key: string): number => Number(/^\d+$/.test(key));
  const keys = [...seen].sort((a, b) => isNumber(a) - isNumber(b));
  const cellOf = (value: unknown): string =>
    isList(value) ? JSON.stringify(value.map(textOf)) : typeof value === 'boolean' ? String(value) : textOf(value);
  return {
    rows: [keys.map(textOf), ...objects.map((object) => keys.map((key) => cellOf(object[key])))],
    lineOf(row) {
      let count = 0;
      if (row > 0) for (const [, at] of tokensOf(text, /["{]/g)) if (++count === row) return lineAt(text, at);
      return 1;
    },
  };
}
