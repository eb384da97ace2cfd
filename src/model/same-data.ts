/** Data that nests deeper than this has a cycle. */
const MAX_DEPTH = 1000;

/** Deep equality in which the order of a map or set counts too. A function equals only itself. */
export function isSameData(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null || depth > MAX_DEPTH) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date) return Number(a) === Number(b);
  if (a instanceof RegExp) return String(a) === String(b);
  const [first, second] = [partsOf(a), partsOf(b)];
  return first.length === second.length && first.every((part, index) => isSameData(part, second[index], depth + 1));
}

function partsOf(value: object): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value instanceof Map || value instanceof Set ? [...value] : Object.entries(value);
}
