import { joinPaths } from "./files.ts";
import { asNumber, asString, giveUp, isThing, itemsOf, joined, known, plain, printed, type Value } from "./values.ts";

const ORDERINGS = new Map<string, (order: number) => boolean>([
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);

export function binary(operator: string, left: Value, right: Value): Value {
  const ordering = ORDERINGS.get(operator);
  if (ordering) return ordering(compare(left, right));
  switch (operator) {
    case "==":
    case "!=":
      return isEqual(left, right) === (operator === "==");
    case "is":
    case "is not":
      if (isThing(left, "library") || (right !== null && typeof right !== "boolean")) giveUp();
      return (left === right) === (operator === "is");
    case "in":
    case "not in":
      return contains(right, left) === (operator === "in");
    case "+":
      if (Array.isArray(left) && Array.isArray(right)) return left.concat(right);
      return typeof left === "string" ? left + asString(right) : asNumber(left) + asNumber(right);
    case "-":
      return asNumber(left) - asNumber(right);
    case "|":
      return left instanceof Map && right instanceof Map
        ? new Map([...left, ...right])
        : asNumber(left) | asNumber(right);
    case "/":
      return isThing(left, "path") ? { kind: "path", path: joinPaths([left, right]) } : giveUp();
    case "%":
      return interpolate(asString(left), right);
    default:
      return giveUp();
  }
}

function isEqual(left: Value, right: Value): boolean {
  const isScalar = (value: Value): boolean => typeof value === "number" || typeof value === "boolean";
  if (isScalar(left) && isScalar(right)) return Number(left) === Number(right);
  return JSON.stringify(plain(left)) === JSON.stringify(plain(right));
}

function contains(container: Value, item: Value): boolean {
  if (typeof container === "string") return container.includes(asString(item));
  return itemsOf(container).some((each) => isEqual(each, item));
}

export function compare(left: Value | undefined, right: Value | undefined): number {
  if (typeof left === "number") return left - asNumber(right);
  if (!Array.isArray(left) || !Array.isArray(right)) {
    return Number(asString(left) > asString(right)) - Number(asString(left) < asString(right));
  }
  const index = left.findIndex((item, at) => at < right.length && !isEqual(item, right[at] ?? null));
  return index < 0 ? left.length - right.length : compare(left[index], right[index]);
}

function interpolate(format: string, values: Value): string {
  const queue = Array.isArray(values) ? [...values] : [values];
  const pieces = format.split(/(%(?:\(\w+\))?.)/s).map((piece, index) => {
    if (index % 2 === 0 || piece === "%%") return index % 2 === 0 ? piece : "%";
    if (!/[sdi]$/.test(piece)) giveUp();
    return printed(piece.length > 2 ? subscript(values, piece.slice(2, -2)) : queue.shift());
  });
  return queue.length > 0 && !(values instanceof Map) ? giveUp() : joined(pieces);
}

export function subscript(container: Value, index: Value): Value {
  if (container instanceof Map) return known(container.get(asString(index)));
  if (isThing(container, "match")) {
    return known(typeof index === "number" ? container.groups[index] : container.named.get(asString(index)));
  }
  return known((Array.isArray(container) ? container : itemsOf(asString(container))).at(asNumber(index)));
}

export function slice(container: Value, from: Value, to: Value): Value {
  const items = itemsOf(container).slice(from === null ? 0 : asNumber(from), to === null ? undefined : asNumber(to));
  return typeof container === "string" ? items.join("") : items;
}
