import { enforce, type Limits } from '../../limits.js';
import { lineAt } from '../text/decode.js';
import { enforceWidth, type Grid } from '../text/delimited.js';
import { isRecord, textOf, tokensOf } from '../text/json.js';

const BYTES_PER_CELL = 8;

type FlatObject = Record<string, unknown>;

export function isJsonRows(json: unknown): json is FlatObject[] {
  const isFlat = (row: unknown): boolean =>
    isRecord(row) && Object.values(row).every((value) => value === null || typeof value !== 'object');
  return Array.isArray(json) && json.length > 0 && json.every(isFlat);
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
  const cellOf = (value: unknown): string => (typeof value === 'boolean' ? String(value) : textOf(value));
  return {
    rows: [keys.map(textOf), ...objects.map((object) => keys.map((key) => cellOf(object[key])))],
    lineOf(row) {
      let count = 0;
      if (row > 0) for (const [, at] of tokensOf(text, /["{]/g)) if (++count === row) return lineAt(text, at);
      return 1;
    },
  };
}
