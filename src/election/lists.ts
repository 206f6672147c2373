/** Many short lists of integers in two flat arrays: list i is `items[starts[i]]` up to `items[starts[i + 1]]`. */
export class Lists {
  constructor(
    readonly starts: Int32Array,
    readonly items: Int32Array,
  ) {}

  /** One list for each item. */
  static ofSingles(items: Int32Array): Lists {
    const starts = new Int32Array(items.length + 1);
    for (let i = 0; i < starts.length; i++) starts[i] = i;
    return new Lists(starts, items);
  }

  get length(): number {
    return this.starts.length - 1;
  }

  at(index: number): Int32Array {
    return this.items.subarray(this.starts[index], this.starts[index + 1]);
  }

  sizeOf(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  /** For each item below `width`, the lists that hold it, in ascending order. */
  transposed(width: number): Lists {
    const { starts, items, length } = this;
    const newStarts = new Int32Array(width + 1);
    for (let i = 0; i < items.length; i++) newStarts[items[i] + 1]++;
    for (let item = 0; item < width; item++) newStarts[item + 1] += newStarts[item];
    const next = newStarts.slice();
    const newItems = new Int32Array(items.length);
    for (let list = 0; list < length; list++) {
      for (let i = starts[list]; i < starts[list + 1]; i++) newItems[next[items[i]]++] = list;
    }
    return new Lists(newStarts, newItems);
  }

  /** The chosen lists, with each item renamed. An item renamed to −1 is left out. */
  select(chosen: ArrayLike<number>, renamed?: ArrayLike<number>): Lists {
    const { starts, items } = this;
    const newStarts = new Int32Array(chosen.length + 1);
    const newItems = new Int32Array(items.length);
    let size = 0;
    for (let list = 0; list < chosen.length; list++) {
      for (let i = starts[chosen[list]], end = starts[chosen[list] + 1]; i < end; i++) {
        const item = renamed ? renamed[items[i]] : items[i];
        if (item >= 0) newItems[size++] = item;
      }
      newStarts[list + 1] = size;
    }
    return new Lists(newStarts, newItems.subarray(0, size));
  }
}

/** Where each number below `width` stands in `list`, or −1. */
export function positionsIn(list: readonly number[], width: number): Int32Array {
  const positions = new Int32Array(width).fill(-1);
  list.forEach((item, position) => (positions[item] = position));
  return positions;
}
