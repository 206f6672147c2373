import type { Lists } from './lists.js';

export interface Merged {
  /** One list of each distinct content, in lexicographic order. */
  representatives: number[];
  /** For each list, the place of its content in `representatives`, or −1 where it was not chosen. */
  mergedInto: Int32Array;
}

const INSERTION_SORT_BELOW = 12;

/** Finds the equal ones among the chosen lists, whose items are ascending and below `width`. */
export function mergeEqual(lists: Lists, chosen: Int32Array, width: number): Merged {
  const order = sortLists(lists, chosen, width);
  const representatives: number[] = [];
  const mergedInto = new Int32Array(lists.length).fill(-1);
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || compare(lists, order[i - 1], order[i], 0) !== 0) representatives.push(order[i]);
    mergedInto[order[i]] = representatives.length - 1;
  }
  return { representatives, mergedInto };
}

/** A radix sort from the first item on. Unlike a hash table, it has no input that makes it slow. */
function sortLists(lists: Lists, chosen: Int32Array, width: number): Int32Array {
  const { starts, items } = lists;
  const order = chosen.slice();
  const spare = new Int32Array(order.length);
  const keys = new Int32Array(order.length);
  const ends = new Int32Array(width + 1);
  const pending = [0, order.length, 0];
  while (pending.length > 0) {
    const [from, to, depth] = pending.splice(-3);
    if (to - from < INSERTION_SORT_BELOW) {
      insertionSort(lists, order, from, to, depth);
    } else if (to - from < width / 32) {
      order.subarray(from, to).sort((a, b) => compare(lists, a, b, depth));
    } else {
      ends.fill(0);
      for (let i = from; i < to; i++) {
        const at = starts[order[i]] + depth;
        ends[(keys[i] = at < starts[order[i] + 1] ? items[at] + 1 : 0)]++;
      }
      for (let key = 0, start = from; key <= width; key++) {
        const size = ends[key];
        // Key 0 holds the lists that have ended, which are all equal.
        if (key > 0 && size > 1) pending.push(start, start + size, depth + 1);
        ends[key] = start;
        start += size;
      }
      for (let i = from; i < to; i++) spare[ends[keys[i]]++] = order[i];
      for (let i = from; i < to; i++) order[i] = spare[i];
    }
  }
  return order;
}

function insertionSort(lists: Lists, order: Int32Array, from: number, to: number, depth: number): void {
  for (let i = from + 1; i < to; i++) {
    const list = order[i];
    let j = i;
    for (; j > from && compare(lists, order[j - 1], list, depth) > 0; j--) order[j] = order[j - 1];
    order[j] = list;
  }
}

function compare({ starts, items }: Lists, a: number, b: number, depth: number): number {
  const endA = starts[a + 1];
  const endB = starts[b + 1];
  let i = starts[a] + depth;
  let j = starts[b] + depth;
  for (; i < endA && j < endB; i++, j++) if (items[i] !== items[j]) return items[i] - items[j];
  return endA - i - (endB - j);
}
