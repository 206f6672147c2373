import { sha256 } from './sha256.js';
import { isObject } from './shape.js';

/** A short code that a report and a check both print, so that a reader sees that they speak of the same record. */
export function fingerprintOf(record: unknown): string {
  const { version, title, date, request, members, terms } = isObject(record) ? record : {};
  const hash = sha256(sortedJson({ version, title, date, request, members, terms }));
  return [0, 4, 8, 12, 16].map((start) => hash.slice(start, start + 4)).join('-');
}

/** It keeps a stack of its own, so that no nesting is too deep. */
function sortedJson(root: object): string {
  const piece = (value: unknown): string | object =>
    typeof value === 'object' && value !== null ? value : JSON.stringify(value ?? null);
  const written: string[] = [];
  const stack = [piece(root)];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'string') written.push(next);
    else if (Array.isArray(next)) {
      written.push('[');
      stack.push(']');
      for (let i = next.length - 1; i >= 0; i--) stack.push(piece(next[i]), i > 0 ? ',' : '');
    } else {
      const object = next as Record<string, unknown>;
      const keys = Object.keys(object).filter((key) => object[key] !== undefined);
      keys.sort();
      written.push('{');
      stack.push('}');
      for (let i = keys.length - 1; i >= 0; i--)
        stack.push(piece(object[keys[i]]), `${i > 0 ? ',' : ''}${JSON.stringify(keys[i])}:`);
    }
  }
  return written.join('');
}
