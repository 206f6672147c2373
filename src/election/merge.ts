import { Lists } from './lists.js';

export interface Merged {
  /** One list of each distinct content, in lexicographic order. */
  distinct: Lists;
  /** For each list, the place of its content in `distinct`, or −1 where it was not chosen. */
  mergedInto: Int32Array;
}

const INSERTION_SORT_BELOW = 12;

/** Finds the equal ones among the chosen lists, whose items ascend. In the result, each item is `renamed`. */
export function mergeEqual(all: Lists, chosen: Int32Array, renamed: readonly number[]): Merged {
  const width = renamed.length;
  const { lists, origins } = groupByFirstItem(all, chosen, width);
  const order = sortLists(lists, width);
  const representatives: number[] = [];
  const mergedInto = new Int32Array(all.length).fill(-1);
  for (let i = 0; i < order.length; i++) {
    if (i === 0 || compare(lists, order[i - 1], order[i], 0) !== 0) representatives.push(order[i]);
    mergedInto[origins[order[i]]] = representatives.length - 1;
  }
  return { distinct: lists.select(representatives, renamed), mergedInto };
}

/** A copy in which lists that will sort together lie together, so that the later passes stay in the cache. */
function groupByFirstItem(all: Lists, chosen: Int32Array, width: number): { lists: Lists; origins: Int32Array } {
  const { starts, items } = all;
  const keyOf = (list: number): number => (starts[list] < starts[list + 1] ? items[starts[list]] + 1 : 0);
  const [nextList, nextItem] = [new Int32Array(width + 2), new Int32Array(width + 2)];
  for (let i = 0; i < chosen.length; i++) {
    nextList[keyOf(chosen[i]) + 1]++;
    nextItem[keyOf(chosen[i]) + 1] += all.sizeOf(chosen[i]);
  }
  for (let key = 0; key <= width; key++) {
    nextList[key + 1] += nextList[key];
    nextItem[key + 1] += nextItem[key];
  }
  const lists = new Lists(new Int32Array(chosen.length + 1), new Int32Array(nextItem[width + 1]));
  const origins = new Int32Array(chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    const list = chosen[i];
    const key = keyOf(list);
    let to = nextItem[key];
    for (let from = starts[list]; from < starts[list + 1]; from++) lists.items[to++] = items[from];
    origins[nextList[key]] = list;
    lists.starts[++nextList[key]] = nextItem[key] = to;
  }
  return { lists, origins };
}

/** A radix sort from the first item on. Unlike a hash table, it has no input that makes it slow. */
function sortLists(lists: Lists, width: number): Int32Array {
  const { starts, items } = lists;
  const order = new Int32Array(lists.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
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
