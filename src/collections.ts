/** Adds the item, and says whether the set lacked it. */
export function addIfNew<T>(set: Set<T>, item: T): boolean {
  const isNew = !set.has(item);
  set.add(item);
  return isNew;
}

export function appendTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The value under this key, which is made when it is first wanted. */
export function remembered<Key, T>(
  known: Pick<Map<Key, T>, 'get'> & { set(key: Key, value: T): unknown },
  key: Key,
  make: () => T,
): T {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** A generator that yields a leaf, or a branch to walk before it goes on. */
export type Walk<Leaf> = Generator<{ leaf: Leaf } | { branch: Walk<Leaf> }>;

/** The leaves in order, at depths at which `yield*` would overflow the stack. */
export function* leavesOf<Leaf>(root: Walk<Leaf>): Generator<Leaf> {
  for (const path = [root]; path.length > 0;) {
    const step = path[path.length - 1].next();
    if (step.done) path.pop();
    else if ('leaf' in step.value) yield step.value.leaf;
    else path.push(step.value.branch);
  }
}
