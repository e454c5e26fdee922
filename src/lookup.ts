/**
 * Searches among a schema's symbols, branches or aliases, at a cost that does not grow with their number. A short list
 * is searched as it is. A long one gets an index on first use, kept beside it so that a schema stays plain data.
 */

/** Up to this length, going through a list is about as fast as finding its index. */
const SHORT_LIST = 16;

/** Makes an index once for each list, and again if a caller who builds a schema by hand has added to the list. */
function indexer<T, Index>(make: (list: readonly T[]) => Index): (list: readonly T[]) => Index {
  const made = new WeakMap<readonly T[], { readonly length: number; readonly index: Index }>();
  return (list) => {
    let known = made.get(list);
    if (known?.length !== list.length) made.set(list, known = { length: list.length, index: make(list) });
    return known.index;
  };
}

const positionsOf = indexer((list) => {
  const positions = new Map<unknown, number>();
  for (let position = list.length - 1; position >= 0; position--) positions.set(list[position], position);
  return positions;
});

/** The same as `list.indexOf(item)`. */
export function positionIn(list: readonly unknown[], item: unknown): number {
  return list.length <= SHORT_LIST ? list.indexOf(item) : positionsOf(list).get(item) ?? -1;
}

/** Gives, in order, the items of a list that have a key. It may give others too, so the caller still tests each. */
export type Candidates<T> = (list: readonly T[], key: unknown) => readonly T[];

/** Makes a search by the keys that `keysOf` gives for each item. */
export function candidatesBy<T>(keysOf: (item: T) => readonly unknown[]): Candidates<T> {
  const groupsOf = indexer((list: readonly T[]) => {
    const groups = new Map<unknown, T[]>();
    for (const item of list) {
      for (const key of keysOf(item)) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
    return groups;
  });
  return (list, key) => list.length <= SHORT_LIST ? list : groupsOf(list).get(key) ?? [];
}

/** Remembers what `work` gives for each part of a schema, for as long as that part lives. */
export function remembered<Part extends object, T>(work: (part: Part) => T): (part: Part) => T {
  const known = new WeakMap<Part, T>();
  return (part) => {
    if (!known.has(part)) known.set(part, work(part));
    return known.get(part) as T;
  };
}
