/** `flatMap` for hot code: Node 20's own takes ten times as long as this loop. An undefined result adds nothing. */
export function gathered<Item, Result>(
  items: Iterable<Item>,
  resultsOf: (item: Item) => readonly Result[] | undefined,
): Result[] {
  const all: Result[] = [];
  for (const item of items) {
    const results = resultsOf(item);
    if (results !== undefined) for (const result of results) all.push(result);
  }
  return all;
}

/** `list.push(...items)` overflows the stack when they are many, and `concat` is slow when they are few. */
export function append<Item>(list: Item[], items: readonly Item[] | undefined): Item[] {
  if (items !== undefined) for (const item of items) list.push(item);
  return list;
}

/** A copy without spare capacity, for arrays that are kept: `push` reserves sixteen slots more than it needs. */
export function shrinkToFit<Item>(items: Item[]): Item[] {
  return items.length === 0 ? items : items.slice();
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** Sorts in place. It first checks for a list that is already in order, as most are, since `sort` is slow to start. */
export function sortedBy<Item>(items: Item[], rankOf: (item: Item) => number): Item[] {
  let last: number | undefined;
  for (const item of items) {
    const rank = rankOf(item);
    if (last !== undefined && rank < last) return items.sort((a, b) => rankOf(a) - rankOf(b));
    last = rank;
  }
  return items;
}

export function repeatedIn<Item>(items: readonly Item[]): Set<Item> {
  const [seen, repeated] = [new Set<Item>(), new Set<Item>()];
  for (const item of items) (seen.has(item) ? repeated : seen).add(item);
  return repeated;
}

/** Binary search from `from` to `to`, for a test that stays true once it is true. Gives `to` if it never is. */
export function firstIndexWhere(from: number, to: number, test: (index: number) => boolean): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** By code units, which is the same in every locale. Items with the same text keep their order. */
export function sortedByText<Item>(items: readonly Item[], textOf: (item: Item) => string): Item[] {
  const keyed = items.map((item) => ({ item, text: textOf(item) }));
  return keyed.sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text))).map(({ item }) => item);
}

/** The keys that only one of the maps has, or whose values differ. */
export function differingKeys<Key, Value>(earlier: ReadonlyMap<Key, Value>, later: ReadonlyMap<Key, Value>): Key[] {
  return [...new Set([...earlier.keys(), ...later.keys()])].filter((key) => earlier.get(key) !== later.get(key));
}
