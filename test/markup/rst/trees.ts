/** A tree with adjacent strings joined, no empty strings, and attributes in order, so that equal trees print alike. */
export function canonical(tree) {
  if (typeof tree === "string") return tree;
  const [tag, attributes, ...children] = tree;
  const joined = [];
  for (const child of children.map(canonical)) {
    if (typeof child === "string" && typeof joined.at(-1) === "string") joined[joined.length - 1] += child;
    else if (child !== "") joined.push(child);
  }
  return [tag, Object.fromEntries(Object.entries(attributes).sort(([a], [b]) => (a < b ? -1 : 1))), ...joined];
}

export function isSameTree(a, b) {
  return JSON.stringify(canonical(a)) === JSON.stringify(canonical(b));
}
