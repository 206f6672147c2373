import { createHash } from 'node:crypto';

/** The order of the texts' UTF-8 bytes, which any language can reproduce. */
export function compareCodePoints(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
  }
  return a.length - b.length;
}

export function lotKey(lots: string, id: string): string {
  return createHash('sha256').update(`${lots}\n${id}`).digest('hex');
}

export function sortByKey<T extends { id: string }>(items: readonly T[], keyOf: (id: string) => string): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item.id) }))
    .sort((a, b) => compareCodePoints(a.key, b.key) || compareCodePoints(a.item.id, b.item.id))
    .map(({ item }) => item);
}
