/** Merges the orders of a class's bases as Python does. Undefined if they contradict each other. */
export function c3<Ancestor>(orders: readonly (readonly Ancestor[])[]): Ancestor[] | undefined {
  const merged: Ancestor[] = [];
  for (let rest = orders.filter((order) => order.length > 0); rest.length > 0; ) {
    const next = rest.find(([head]) => head !== undefined && rest.every((order) => order.indexOf(head) <= 0))?.[0];
    if (next === undefined) return undefined;
    merged.push(next);
    rest = rest.map((order) => (order[0] === next ? order.slice(1) : order)).filter((order) => order.length > 0);
  }
  return merged;
}
