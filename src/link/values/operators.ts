import type { Expression } from "../../python/expression.ts";
import { isTarget, itemsOf, MAX_LENGTH, truthOf, type Value } from "./evaluate.ts";

export function unary(operator: string, operand: Value): Value {
  if (operator === "-") return typeof operand === "number" ? -operand : undefined;
  const truth = operator === "not" ? truthOf(operand) : undefined;
  return truth === undefined ? undefined : !truth;
}

export function binary(operator: string, left: Value, evaluateRight: () => Value): Value {
  if (operator === "and" || operator === "or") {
    const decisive = operator === "or";
    const truth = truthOf(left);
    if (truth === decisive) return left;
    const right = evaluateRight();
    return truth !== undefined || truthOf(right) === decisive ? right : undefined;
  }
  const right = evaluateRight();
  const negated = (truth: boolean | undefined): Value => (truth === undefined ? undefined : !truth);
  switch (operator) {
    case "==":
    case "is":
      return equal(left, right);
    case "!=":
    case "<>":
    case "is not":
      return negated(equal(left, right));
    case "in":
      return contains(right, left);
    case "not in":
      return negated(contains(right, left));
    case "<":
    case ">":
    case "<=":
    case ">=": {
      const order = compare(left, right);
      if (order === undefined) return undefined;
      return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
    }
    case "%":
      return typeof left === "string" ? formatted(left, right) : undefined;
    default:
      return arithmetic(operator, left, right);
  }
}

function arithmetic(operator: string, left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") {
    return { "+": left + right, "-": left - right, "*": left * right, "**": left ** right }[operator];
  }
  if (typeof left === "string" && typeof right === "string")
    return operator === "+" ? bounded(left + right) : undefined;
  if (!Array.isArray(left) && !Array.isArray(right)) return undefined;
  if (operator === "+" || operator === "|") return bounded([...itemsOf(left), ...itemsOf(right)]);
  if (operator !== "-") return undefined;
  const removed = new Set(itemsOf(right));
  return itemsOf(left).filter((item) => item === undefined || !removed.has(item));
}

export function bounded<Sized extends string | Value[]>(value: Sized): Sized | undefined {
  return value.length > MAX_LENGTH ? undefined : value;
}

function isUnknown(value: Value): boolean {
  return value === undefined || value instanceof Map || (isTarget(value) && truthOf(value) === undefined);
}

function equal(left: Value, right: Value): boolean | undefined {
  if (isUnknown(left) || isUnknown(right)) return undefined;
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right;
  const order = compare(left, right);
  return order === undefined ? undefined : order === 0;
}

function contains(container: Value, item: Value): boolean | undefined {
  if (typeof container === "string") return typeof item === "string" ? container.includes(item) : undefined;
  const matches = itemsOf(container).map((candidate) => equal(candidate, item));
  return matches.includes(true) ? true : matches.includes(undefined) ? undefined : false;
}

export function compare(left: Value, right: Value): number | undefined {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string") return left < right ? -1 : left > right ? 1 : 0;
  if (!Array.isArray(left) || !Array.isArray(right)) return undefined;
  for (let index = 0; index < Math.min(left.length, right.length); index++) {
    const order = Array.isArray(left[index]) ? undefined : compare(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

export function subscript(owner: Value, index: Expression, evaluate: (part: Expression) => Value): Value {
  if (owner instanceof Map) {
    const key = evaluate(index);
    return key === undefined ? undefined : owner.get(key);
  }
  if (typeof owner !== "string" && !(Array.isArray(owner) && !owner.includes(undefined))) return undefined;
  if (index.kind !== "slice") {
    const position = evaluate(index);
    return typeof position === "number" ? owner.at(position) : undefined;
  }
  const [from, to] = [index.from ? evaluate(index.from) : 0, index.to ? evaluate(index.to) : owner.length];
  return typeof from === "number" && typeof to === "number" ? owner.slice(from, to) : undefined;
}

function formatted(template: string, values: Value): Value {
  const positional = Array.isArray(values) ? [...values] : [values];
  return filled(template, /%(?:\((\w+)\))?([sd%])/g, (key, conversion) => {
    if (conversion === "%") return "%";
    return key === undefined ? positional.shift() : values instanceof Map ? values.get(key) : undefined;
  });
}

/** A template with each field replaced; unknown if any field is. */
export function filled(template: string, fields: RegExp, fill: (...groups: (string | undefined)[]) => Value): Value {
  let length = template.length;
  const text = template.replace(fields, (_match, first?: string, second?: string) => {
    const value = fill(first, second);
    length += typeof value === "string" || typeof value === "number" ? String(value).length : MAX_LENGTH;
    return length > MAX_LENGTH ? "" : String(value);
  });
  return length > MAX_LENGTH ? undefined : text;
}
