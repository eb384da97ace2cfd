/** `flatMap` for code that runs once for each object: V8's own takes ten times as long. Undefined adds nothing. */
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

/** An array that was pushed to has room for sixteen more, and a build keeps these by the hundred thousand. */
export function fitted<Item>(items: Item[]): Item[] {
  return items.length === 0 ? items : items.slice();
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
